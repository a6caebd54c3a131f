<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader xml:lang="en">
    <fileDesc>
      <titleStmt>
        <title>Front flyleaf</title>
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
      <pb n="i" facs="https://library.example.org/ms1/canvas/i"/>
      <lg>
        <l facs="https://library.example.org/ms1/canvas/i#xywh=50,78,380,44">Cest livre est a la <rs type="person" ref="../names.xml#queen">roïne</rs>.</l>
        <l facs="https://library.example.org/ms1/canvas/i#xywh=50,128,380,44">Qui le trova, si le rende.</l>
      </lg>
    </body>
  </text>
</TEI>
