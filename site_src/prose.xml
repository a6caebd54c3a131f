<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader xml:lang="en">
    <fileDesc>
      <titleStmt>
        <title>Le Conte des deus fueillez, en prose</title>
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
            <idno>MS 3</idno>
            <altIdentifier><idno type="siglum">P</idno></altIdentifier>
          </msIdentifier>
          <physDesc>
            <handDesc><handNote>One bastard hand.</handNote></handDesc>
          </physDesc>
          <history>
            <origin><origDate notBefore="1440" notAfter="1460">about 1450</origDate></origin>
          </history>
        </msDesc>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <facsimile>
    <surface xml:id="f3r" ulx="0" uly="0" lrx="580" lry="792">
      <graphic url="leaf-3r.svg"><desc>A drawing, since there is no such manuscript.</desc></graphic>
      <zone xml:id="z1" ulx="62" uly="100" lrx="498" lry="246"/>
      <zone xml:id="z2" ulx="62" uly="252" lrx="498" lry="398"/>
      <zone xml:id="z3" ulx="62" uly="404" lrx="498" lry="526"/>
      <zone xml:id="z4" ulx="62" uly="532" lrx="498" lry="678"/>
    </surface>
    <surface xml:id="f3v">
      <graphic url="leaf-3v.tif"><desc>The dove with a leaf. A drawing too, kept as a TIFF.</desc></graphic>
    </surface>
  </facsimile>
  <text xml:lang="frm">
    <body>
      <pb n="3r" facs="#f3r"/>
      <head>Le conte des deus fueillez</head>
      <p facs="#z1">Oez, seigneurs, un bel conte d’un clerc qui avoit un blanc oisel, et c’estoit une coulombe. Il
        manoit jadis a <placeName ref="names.xml#valbrune">Valbrune</placeName>, povre d’avoir mais riche d’amis. <persName ref="names.xml#guiot">Guiot</persName> avoit nom, ce dit
        l’estoire, et bien savoit escrire de memoire. Il fist un livre pour la <rs type="person" ref="names.xml#queen">royne</rs>, de parchemin
        et de fine encre.</p>
      <p facs="#z2">Mais une nuit, quant il dormoit, le vent leva, et entra par la fenestre, et emporta deus
        fueillez. L’un chaï en la riviere, et l’autre en la bruiere. Quant <persName ref="names.xml#guiot">Guiot</persName> vit son livre
        ouvert, il ot grant duel au cuer. «&#x202F;Las!&#x202F;» dist le clerc, «&#x202F;que porrai je faire, quant ma dame
        en avra si grant contraire?&#x202F;»</p>
      <p facs="#z3">Lors s’en vola l’oisel, et les ala querre par champs et par bois. Trois jours vola sanz reposer
        et sanz boivre. Au quart jour trova un fueillet desoz un pont, et l’autre soz une espine, tout
        plein de boe. Il les porta en son bec et les mist au soleil.</p>
      <p facs="#z4">Le clerc en ot grant joie, mais il n’i pot lire un seul mot, car l’eve avoit effacié l’un et le
        buisson avoit percié l’autre. Lors les mist lez a lez, et le conte fu recovré, car ce que l’un
        avoit perdu l’autre li rendi. Pour ce vous di que qui a deus livres en sa maison les face parler
        ensemble, et ainsi porra trover le voir.</p>
      <pb n="3v" facs="#f3v"/>
    </body>
  </text>
</TEI>
