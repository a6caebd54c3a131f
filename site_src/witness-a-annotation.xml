<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Notes on some words of witness A</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The Bifolium project</publisher>
      </publicationStmt>
      <sourceDesc>
        <p>Model-labelled annotation of an invented text. The ids are those that
          <code>bifolium tokenize witness-a.xml</code> prints.</p>
      </sourceDesc>
    </fileDesc>
    <encodingDesc>
      <fsdDecl>
        <fsDecl type="entry">
          <fsDescr>Glossary</fsDescr>
          <fDecl name="lemma">
            <fDescr>Lemma</fDescr>
            <vRange><string/></vRange>
          </fDecl>
          <fDecl name="pos">
            <fDescr>Part of speech</fDescr>
            <vRange><vAlt><symbol value="noun"/><symbol value="verb"/></vAlt></vRange>
          </fDecl>
          <fDecl name="gloss">
            <fDescr>Meaning</fDescr>
            <vRange><string/></vRange>
          </fDecl>
        </fsDecl>
        <fsDecl type="noun">
          <fsDescr>Declension</fsDescr>
          <fDecl name="case">
            <fDescr>Case</fDescr>
            <vRange><vAlt><symbol value="subject"/><symbol value="object"/></vAlt></vRange>
          </fDecl>
          <fDecl name="number">
            <fDescr>Number</fDescr>
            <vRange><vAlt><symbol value="singular"/><symbol value="plural"/></vAlt></vRange>
            <vDefault><symbol value="singular"/></vDefault>
          </fDecl>
        </fsDecl>
        <fsDecl type="verb">
          <fsDescr>Conjugation</fsDescr>
          <fDecl name="form">
            <fDescr>Tense or mood</fDescr>
            <vRange><vAlt><symbol value="imperative"/><symbol value="imperfect"/><symbol value="preterite"/></vAlt></vRange>
          </fDecl>
        </fsDecl>
      </fsdDecl>
    </encodingDesc>
  </teiHeader>
  <standOff>
    <linkGrp targFunc="token lexical contextual">
      <link target="witness-a.xml#w4 #oir #imperative"/>
      <link target="witness-a.xml#w6 #seignor #subject-plural"/>
      <link target="witness-a.xml#w9 #conte #object"/>
      <link target="witness-a.xml#w13 #clerc #object"/>
      <link target="witness-a.xml#w15 #avoir #past"/>
      <link target="witness-a.xml#w18 #oisel #object"/>
      <link target="witness-a.xml#w22 #manoir #imperfect"/>
      <link target="witness-a.xml#w59 #enque #object"/>
      <link target="witness-a.xml#w85 #fueillet #object-plural"/>
      <link target="witness-a.xml#w91 #cheoir #past"/>
      <link target="witness-a.xml#w124 #clerc #subject"/>
      <link target="witness-a.xml#w140 #oisel #subject"/>
      <link target="witness-a.xml#w142 #oir #past"/>
      <link target="witness-a.xml#w178 #fueillet #object"/>
      <link target="witness-a.xml#w214 #clerc #subject"/>
      <link target="witness-a.xml#w235 #eve #subject"/>
      <link target="witness-a.xml#w258 #conte #subject"/>
    </linkGrp>
    <fvLib n="glossary">
      <fs xml:id="oir" type="entry"><f name="lemma">oïr</f><f name="pos">verb</f><f name="gloss">to hear</f></fs>
      <fs xml:id="seignor" type="entry"><f name="lemma">seignor</f><f name="pos">noun</f><f name="gloss">lord</f></fs>
      <fs xml:id="conte" type="entry"><f name="lemma">conte</f><f name="pos">noun</f><f name="gloss">tale</f></fs>
      <fs xml:id="clerc" type="entry"><f name="lemma">clerc</f><f name="pos">noun</f><f name="gloss">clerk, scholar</f></fs>
      <fs xml:id="avoir" type="entry"><f name="lemma">avoir</f><f name="pos">verb</f><f name="gloss">to have</f></fs>
      <fs xml:id="oisel" type="entry"><f name="lemma">oisel</f><f name="pos">noun</f><f name="gloss">bird</f></fs>
      <fs xml:id="manoir" type="entry"><f name="lemma">manoir</f><f name="pos">verb</f><f name="gloss">to dwell</f></fs>
      <fs xml:id="enque" type="entry"><f name="lemma">enque</f><f name="pos">noun</f><f name="gloss">ink</f></fs>
      <fs xml:id="fueillet" type="entry"><f name="lemma">fueillet</f><f name="pos">noun</f><f name="gloss">leaf of a book</f></fs>
      <fs xml:id="cheoir" type="entry"><f name="lemma">cheoir</f><f name="pos">verb</f><f name="gloss">to fall</f></fs>
      <fs xml:id="eve" type="entry"><f name="lemma">eve</f><f name="pos">noun</f><f name="gloss">water</f></fs>
    </fvLib>
    <fvLib n="inflection">
      <fs xml:id="subject" type="noun"><f name="case"><symbol value="subject"/></f></fs>
      <fs xml:id="subject-plural" type="noun"><f name="case"><symbol value="subject"/></f><f name="number"><symbol value="plural"/></f></fs>
      <fs xml:id="object" type="noun"><f name="case"><symbol value="object"/></f></fs>
      <fs xml:id="object-plural" type="noun"><f name="case"><symbol value="object"/></f><f name="number"><symbol value="plural"/></f></fs>
      <fs xml:id="imperative" type="verb"><f name="form"><symbol value="imperative"/></f></fs>
      <fs xml:id="past" type="verb"><f name="form"><symbol value="preterite"/></f></fs>
      <fs xml:id="imperfect" type="verb"><f name="form"><symbol value="imperfect"/></f></fs>
    </fvLib>
    <spanGrp type="Rhetoric">
      <span from="witness-a.xml#w25" to="witness-a.xml#w31">Antithesis</span>
      <span from="witness-a.xml#w112" to="witness-a.xml#w116">Metaphor: grief as a covering</span>
      <span target="witness-a.xml#w161 witness-a.xml#w164 witness-a.xml#w168">Anaphora</span>
      <span from="witness-a.xml#w292" to="witness-a.xml#w294">Personification: the books converse</span>
    </spanGrp>
    <spanGrp type="Motif">
      <span from="witness-a.xml#w283" to="witness-a.xml#w300">The moral: compare your witnesses</span>
    </spanGrp>
  </standOff>
</TEI>
