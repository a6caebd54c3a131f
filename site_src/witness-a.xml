<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader xml:lang="en">
    <fileDesc>
      <titleStmt>
        <title>Le Lai des deus fueillez</title>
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
            <altIdentifier><idno type="siglum">A</idno></altIdentifier>
          </msIdentifier>
          <physDesc>
            <handDesc><handNote>One small Gothic book hand.</handNote></handDesc>
          </physDesc>
          <history>
            <origin><origDate notBefore="1220" notAfter="1240">about 1230</origDate></origin>
          </history>
        </msDesc>
      </sourceDesc>
    </fileDesc>
    <encodingDesc>
      <refsDecl>
        <cRefPattern n="verse" matchPattern="(\d+)" replacementPattern="#xpath(/tei:TEI/tei:text/tei:body/descendant::tei:l[$1])">
          <p>The lay is cited by verse.</p>
        </cRefPattern>
      </refsDecl>
    </encodingDesc>
  </teiHeader>
  <text xml:lang="fro">
    <body>
      <head>Des deus fueillez</head>
      <lg>
        <pb n="12r"/>
        <milestone unit="voice" n="minstrel"/>
        <l><hi rend="initial">O</hi>iez, seignor, un <choice><abbr>cōte</abbr><expan>co<ex>n</ex>te</expan></choice> bel</l>
        <l>d’un clerc qui ot un blanc oisel.<note xml:lang="en">The bird is never named. The prose calls it a dove.</note></l>
        <milestone unit="voice" n="narrator"/>
        <l>A <placeName ref="names.xml#valbrune">Valbrune</placeName> manoit jadis,</l>
        <l>povres d’avoir <choice><abbr>⁊</abbr><expan><ex>et</ex></expan></choice> riches d’amis.</l>
        <l><persName ref="names.xml#guiot">Guiot</persName> ot non, ce dit l’estoire;</l>
        <l>bien sot escrire de memoire.</l>
        <l>Un livre fist por la <rs type="person" ref="names.xml#queen">roïne</rs>,</l>
        <l>de <choice><abbr>ꝑchemin</abbr><expan>p<ex>ar</ex>chemin</expan></choice> <choice><abbr>⁊</abbr><expan><ex>et</ex></expan></choice> d’enque fine.</l>
      </lg>
      <lg>
        <l>Mais une nuit, <choice><abbr>quāt</abbr><expan>qua<ex>n</ex>t</expan></choice> il dormoit,</l>
        <l>li venz leva qui fort ventoit;</l>
        <l>par la fenestre s’en entra</l>
        <l><choice><abbr>⁊</abbr><expan><ex>et</ex></expan></choice> deus fueillez en enporta.</l>
        <l>Li uns chaï en la <subst><del>fontaine</del><add place="above">riviere</add></subst>,</l>
        <l>li autres jut en la bruiere.</l>
        <l>Quant <persName ref="names.xml#guiot">Guioz</persName> vit son livre overt,</l>
        <l>si ot le cuer de duel covert.</l>
        <l><milestone unit="voice" n="Guiot"/>«&#x202F;Las!&#x202F;» <milestone unit="voice" n="narrator"/>dist li clers, <milestone unit="voice" n="Guiot"/>«&#x202F;que porrai faire?</l>
        <l>Ma dame en avra <choice><abbr>grāt</abbr><expan>gra<ex>n</ex>t</expan></choice> contraire.&#x202F;»</l>
      </lg>
      <lg>
        <pb n="12v"/>
        <milestone unit="voice" n="narrator"/>
        <l>Li oisiaus l’ot, si s’en vola,</l>
        <l>par champs, par bois les querre ala.</l>
        <l>Trois jorz vola sanz reposer,</l>
        <l>sanz boivre rien et sanz disner.</l>
        <l>Au quart trova desoz un pont</l>
        <l>le fueillet qui gi<unclear>so</unclear>it au font;</l>
        <l>l’autre trova soz une espine,</l>
        <l>tot plein de boe et de br<supplied reason="lost">uï</supplied>ne.</l>
        <l>Andeus les porta en son bec</l>
        <l>et au soleil les mist a sec.</l>
      </lg>
      <lg>
        <l>Li clers les prist, grant joie en ot,</l>
        <l>mais n’i pot lire un tot seul mot,</l>
        <l>car l’eve avoit l’un effacié</l>
        <l>et li buissons l’autre percié.</l>
        <l>Lors les mist il lez a lez:<note xml:lang="en">Side by side, like the two leaves of a bifolium.</note></l>
        <l>or est li contes recovrez,</l>
        <l>car ce que l’uns avoit perdu</l>
        <l>li autres li a tot rendu.</l>
      </lg>
      <lg>
        <milestone unit="voice" n="minstrel"/>
        <l>Por ce vos di en ma raison:</l>
        <l>qui a deus livres en maison,</l>
        <l>si les face ensemble parler;</l>
        <l>ensi porra le voir trover.</l>
      </lg>
    </body>
  </text>
</TEI>
