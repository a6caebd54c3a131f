<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Alignment of a, b</title></titleStmt>
      <publicationStmt><p/></publicationStmt>
      <sourceDesc><p>Format 2. Users have such files: never change this one.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <standOff type="alignment" n="2">
    <linkGrp type="segments">
      <link target="#s1.1 #s2.1"/>
    </linkGrp>
    <linkGrp type="words">
      <link target="a.xml#w2 b.xml#w2" n="rois | roys" type="variant" cert="0.93"/>
    </linkGrp>
    <linkGrp type="decided">
      <link type="confirmed" target="#s1.1 #s2.1"/>
      <link type="linked" target="a.xml#w3 b.xml#w3" n="dort | veille" subtype="substitution"/>
      <link type="unlinked" target="a.xml#w1 b.xml#w1" n="li | ly"/>
    </linkGrp>
    <spanGrp type="segments" corresp="a.xml" n="a">
      <span xml:id="s1.1" target="a.xml#w1 a.xml#w2 a.xml#w3 a.xml#w4">li rois dort bien</span>
    </spanGrp>
    <spanGrp type="segments" corresp="b.xml" n="b">
      <span xml:id="s2.1" target="b.xml#w1 b.xml#w2 b.xml#w3 b.xml#w4">ly roys veille bien</span>
    </spanGrp>
    <linkGrp type="computed">
      <link target="#s1.1 #s2.1" cert="0.88" n="1#w2,2#w2,va 1#w4,2#w4,sa"/>
    </linkGrp>
  </standOff>
</TEI>
