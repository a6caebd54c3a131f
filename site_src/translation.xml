<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader xml:lang="en">
    <fileDesc>
      <titleStmt>
        <title>The Lay of the Two Leaves</title>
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
        <p>A line-by-line translation of witness A.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="en">
    <body>
      <head>Of the two leaves</head>
      <lg>
        <l>Listen, lords, to a fine tale</l>
        <l>of a clerk who had a white bird.</l>
        <l>At <placeName ref="names.xml#valbrune">Valbrune</placeName> he lived long ago,</l>
        <l>poor in goods and rich in friends.</l>
        <l><persName ref="names.xml#guiot">Guiot</persName> was his name, so says the story;</l>
        <l>he knew well how to write from memory.</l>
        <l>He made a book for the <rs type="person" ref="names.xml#queen">queen</rs>,</l>
        <l>of parchment and of fine ink.</l>
      </lg>
      <lg>
        <l>But one night, when he was sleeping,</l>
        <l>the wind rose and blew hard;</l>
        <l>through the window it entered</l>
        <l>and carried two leaves away.</l>
        <l>The one fell in the river,</l>
        <l>the other lay in the <rs type="place" ref="names.xml#heath">heather</rs>.</l>
        <l>When <persName ref="names.xml#guiot">Guiot</persName> saw his book open,</l>
        <l>his heart was covered with grief.</l>
        <l>“Alas!” said the clerk, “what can I do?</l>
        <l>My lady will be greatly vexed.”</l>
      </lg>
      <lg>
        <l>The bird heard him, and flew off;</l>
        <l>through fields, through woods it went to seek them.</l>
        <l>Three days it flew without resting,</l>
        <l>without drinking anything and without dining.</l>
        <l>On the fourth it found under a <rs type="place" ref="names.xml#bridge">bridge</rs></l>
        <l>the leaf that lay on the bottom;</l>
        <l>the other it found under a thorn,</l>
        <l>all full of mud and of drizzle.</l>
        <l>It carried both in its beak</l>
        <l>and put them in the sun to dry.</l>
      </lg>
      <lg>
        <l>The clerk took them, and had great joy,</l>
        <l>but could not read one single word,</l>
        <l>for the water had effaced the one</l>
        <l>and the bush had pierced the other.</l>
        <l>Then he put them side by side:</l>
        <l>now the tale is recovered,</l>
        <l>for what the one had lost</l>
        <l>the other has wholly rendered.</l>
      </lg>
      <lg>
        <l>Therefore I tell you in my reasoning:</l>
        <l>who has two books in the house,</l>
        <l>let him make them speak together;</l>
        <l>thus he can find the truth.</l>
      </lg>
    </body>
  </text>
</TEI>
