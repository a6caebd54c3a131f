<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader xml:lang="en">
    <fileDesc>
      <titleStmt>
        <title>The prologue in five later copies</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The Bifolium project</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This text is invented. It was written as a sample for Bifolium, and is no evidence for any language or manuscript.</note>
      </notesStmt>
      <sourceDesc>
        <listWit>
          <witness xml:id="C">A copy in a book of fables</witness>
          <witness xml:id="D">A copy on a flyleaf</witness>
          <witness xml:id="E">A copy in a minstrel’s roll</witness>
          <witness xml:id="F">A copy on paper</witness>
          <witness xml:id="G">A copy on paper, which breaks off</witness>
        </listWit>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="fro">
    <body>
      <lg>
        <l>Oiez, <app><lem>seignor</lem><rdg wit="#C #D">baron</rdg><rdg wit="#F" type="orthographic">seigneur</rdg></app>, un <app><lem>conte</lem><rdg wit="#F #G">dit mout</rdg></app> bel</l>
        <l>d’un <app><lem>clerc</lem><rdg wit="#E">moine</rdg></app> qui ot un <app><lem>blanc</lem><rdg wit="#C #D">bel</rdg></app> oisel.</l>
        <l>A Valbrune <app><lem>manoit</lem><rdg wit="#F #G">estoit</rdg></app> jadis,</l>
        <l><app><lem>povres</lem><rdg wit="#D">sanz point</rdg></app> d’avoir <app><lem>et</lem><rdg wit="#C #D"/><rdg wit="#G">mais</rdg></app> riches d’amis.</l>
        <l>Guiot ot non, ce <app><lem>dit</lem><rdg wit="#D #F">dist</rdg></app> <app><lem>l’estoire</lem><rdg wit="#F #G">li livres</rdg></app>;</l>
        <l>bien sot <app><lem>escrire</lem><rdg wit="#C #D">chanter</rdg></app> de memoire.<app><rdg wit="#G"><witEnd/></rdg></app></l>
        <l>Un <app><lem>livre</lem><rdg wit="#C">romanz</rdg></app> fist por la roïne,</l>
        <l>de parchemin et d’<app><lem>enque</lem><rdg wit="#C #D">uevre</rdg></app> fine.</l>
      </lg>
    </body>
    <back xml:lang="en">
      <div>
        <head>Stemma</head>
        <graph type="directed">
          <node xml:id="node-o" type="hypothetical"><label>ω</label></node>
          <node xml:id="node-x" type="hypothetical"><label>x</label></node>
          <node xml:id="node-y" type="hypothetical"><label>y</label></node>
          <node xml:id="node-z" type="hypothetical"><label>z</label></node>
          <node xml:id="node-C"><label>C</label></node>
          <node xml:id="node-D"><label>D</label></node>
          <node xml:id="node-E"><label>E</label></node>
          <node xml:id="node-F"><label>F</label></node>
          <node xml:id="node-G"><label>G</label></node>
          <arc from="#node-o" to="#node-x"/>
          <arc from="#node-o" to="#node-y"/>
          <arc from="#node-x" to="#node-C"/>
          <arc from="#node-x" to="#node-D"/>
          <arc from="#node-y" to="#node-E"/>
          <arc from="#node-y" to="#node-z"/>
          <arc from="#node-z" to="#node-F"/>
          <arc from="#node-z" to="#node-G"/>
        </graph>
        <p>Five witnesses can be joined in <formula notation="TeX">\frac{6!}{2^3 \cdot 3!} = 15</formula> trees that
          have no root and always fork in two. The variants choose one.</p>
      </div>
    </back>
  </text>
</TEI>
