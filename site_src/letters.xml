<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Two letters about the book</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The Bifolium project</publisher>
        <availability>
          <licence target="https://opensource.org/license/mit">MIT licence</licence>
        </availability>
      </publicationStmt>
      <notesStmt>
        <note>These letters are invented. They were written as a sample for Bifolium, and their writers are figures of the tale.</note>
      </notesStmt>
      <sourceDesc>
        <p>Born digital.</p>
      </sourceDesc>
    </fileDesc>
    <profileDesc>
      <correspDesc xml:id="request">
        <correspAction type="sent"><persName ref="names.xml#queen">The queen</persName><date when="1229-05-02"/></correspAction>
        <correspAction type="received"><persName ref="names.xml#guiot">Guiot</persName></correspAction>
      </correspDesc>
      <correspDesc xml:id="answer">
        <correspAction type="sent"><persName ref="names.xml#guiot">Guiot</persName><date when="1229-05-21"/></correspAction>
        <correspAction type="received"><persName ref="names.xml#queen">The queen</persName></correspAction>
      </correspDesc>
    </profileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" decls="#request">
        <head>The queen to Guiot</head>
        <opener><dateline><date when="1229-05-02">2 May 1229</date></dateline></opener>
        <p>You promised me the book by Easter. Why has it not come?</p>
        <closer><signed>The queen</signed></closer>
      </div>
      <div type="letter" decls="#answer">
        <head>Guiot to the queen</head>
        <opener><dateline><date when="1229-05-21">21 May 1229</date></dateline></opener>
        <p>Madam, the wind took two leaves, and my bird<index><term>birds</term></index> has brought them back.
          They are drying in the sun.</p>
        <closer><signed>Guiot</signed></closer>
      </div>
    </body>
  </text>
</TEI>
