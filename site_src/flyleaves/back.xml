<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader xml:lang="en">
    <fileDesc>
      <titleStmt>
        <title>Back flyleaf</title>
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
        <msDesc>
          <msIdentifier>
            <repository>Imaginary library of Valbrune</repository>
            <idno>MS 1</idno>
          </msIdentifier>
          <history>
            <origin><origDate notBefore="1240" notAfter="1260">about 1250</origDate></origin>
          </history>
        </msDesc>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="fro">
    <body>
      <pb n="ii" facs="https://library.example.org/ms1/canvas/ii"/>
      <lg>
        <l facs="https://library.example.org/ms1/canvas/ii#xywh=50,78,380,44"><persName ref="../names.xml#guiot">Guiot</persName> le fist, Deus le gart</l>
        <l facs="https://library.example.org/ms1/canvas/ii#xywh=50,128,380,44">de vent et d’eve.</l>
      </lg>
    </body>
  </text>
</TEI>
