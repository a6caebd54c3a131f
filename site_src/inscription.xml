<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader xml:lang="en">
    <fileDesc>
      <titleStmt>
        <title>Guiot’s gravestone</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The Bifolium project</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>This text is invented. It was written as a sample for Bifolium, and is no evidence for any language or monument.</note>
      </notesStmt>
      <sourceDesc>
        <p>An imaginary slab, broken on the right.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="edition" xml:lang="la">
        <ab>
          <lb n="1"/>Hic <g type="interpunct"/> iacet <g type="interpunct"/> <persName ref="names.xml#guiot">Guio<supplied reason="lost">tus</supplied></persName>
          <lb n="2"/><expan><abbr>cler</abbr><ex>icus</ex></expan> qui duo fo<unclear>l</unclear><supplied reason="lost">ia</supplied>
          <lb n="3"/>perdidit et inve<supplied reason="lost">nit</supplied>
          <lb n="4"/><expan><abbr>an</abbr><ex>no</ex></expan> <gap reason="lost" extent="unknown" unit="character"/>
        </ab>
      </div>
      <div type="translation" xml:lang="en">
        <p>Here lies Guiot the clerk, who lost two leaves and found them, in the year …</p>
      </div>
      <div type="commentary" xml:lang="en">
        <p>The slab lies in <orgName ref="names.xml#abbey">the abbey</orgName>. It shows a dove<index><term>birds</term><index><term>dove</term></index></index>
          with a <term ref="names.xml#bifolium">bifolium</term> in its beak. Doves help the heroine of “Aschenputtel” too, in
          <ref target="names.xml#tales">the tales</ref> of <persName ref="names.xml#grimm">Jacob Grimm</persName> and his brother.</p>
      </div>
    </body>
  </text>
</TEI>
