<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Alignment of a, b</title>
      </titleStmt>
      <publicationStmt>
        <p/>
      </publicationStmt>
      <sourceDesc>
        <p>Each linkGrp of type segments is one row of facing segments, and the linkGrp after it holds the row's word links. Change, add or remove links, and put this file in the source folder. Leave the spanGrp elements as they are: they give each word's id, and let Bifolium notice when a text has changed.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <standOff type="alignment" n="1">
    <linkGrp type="segments" n="1">
      <link target="#s1.1 #s2.1"/>
    </linkGrp>
    <linkGrp type="words" n="1">
      <link target="a.xml#w1 b.xml#w1" n="The | The" type="same" cert="1.00"/>
      <link target="a.xml#w2 b.xml#w2" n="miller | miller" type="same" cert="1.00"/>
      <link target="a.xml#w3 b.xml#w3" n="sold | sold" type="same" cert="1.00"/>
      <link target="a.xml#w4 b.xml#w4" n="the | the" type="same" cert="1.00"/>
      <link target="a.xml#w5 b.xml#w5" n="very | very" type="same" cert="1.00"/>
      <link target="a.xml#w6 b.xml#w6" n="old | old" type="same" cert="1.00"/>
      <link target="a.xml#w7 b.xml#w7" n="mill | mill" type="same" cert="1.00"/>
    </linkGrp>
    <linkGrp type="segments" n="2">
      <link target="#s1.2 #s2.2"/>
    </linkGrp>
    <linkGrp type="words" n="2">
      <link target="a.xml#w9 b.xml#w9" n="Then | Then" type="same" cert="1.00"/>
      <link target="a.xml#w10 b.xml#w10" n="the | the" type="same" cert="0.99"/>
      <link target="a.xml#w11 b.xml#w11" n="baker | baker" type="same" cert="1.00"/>
      <link target="a.xml#w12 b.xml#w12" n="bought | bought" type="same" cert="1.00"/>
      <link target="a.xml#w13 b.xml#w13" n="the | the" type="same" cert="0.98"/>
      <link target="a.xml#w14 b.xml#w14" n="won | wonderful" type="variant" cert="0.99"/>
      <link target="a.xml#w16 b.xml#w14" n="derful | wonderful" type="variant" cert="0.99"/>
      <link target="a.xml#w17 b.xml#w15" n="house | house" type="same" cert="1.00"/>
    </linkGrp>
    <linkGrp type="segments" n="3">
      <link target="#s1.3 #s2.3"/>
    </linkGrp>
    <linkGrp type="words" n="3">
      <link target="a.xml#w19 b.xml#w17" n="The | The" type="same" cert="1.00"/>
      <link target="a.xml#w20 b.xml#w18" n="redblue | red" type="variant" cert="1.00"/>
      <link target="a.xml#w21 b.xml#w19" n="door | door" type="same" cert="1.00"/>
      <link target="a.xml#w22 b.xml#w20" n="was | was" type="same" cert="1.00"/>
      <link target="a.xml#w23 b.xml#w21" n="open | open" type="same" cert="1.00"/>
    </linkGrp>
    <linkGrp type="segments" n="4">
      <link target="#s1.4 #s2.4"/>
    </linkGrp>
    <linkGrp type="words" n="4">
      <link target="a.xml#w25 b.xml#w23" n="The | The" type="same" cert="1.00"/>
      <link target="a.xml#w26 b.xml#w24" n="king | king" type="same" cert="1.00"/>
      <link target="a.xml#w27 b.xml#w25" n="saw | saw" type="same" cert="1.00"/>
      <link target="a.xml#w28 b.xml#w26" n="the | the" type="same" cert="1.00"/>
      <link target="a.xml#w29 b.xml#w27" n="queen | queen" type="same" cert="1.00"/>
      <link target="a.xml#w30 b.xml#w28" n="and | and" type="same" cert="1.00"/>
      <link target="a.xml#w31 b.xml#w29" n="the | the" type="same" cert="1.00"/>
      <link target="a.xml#w32 b.xml#w30" n="queen | queen" type="same" cert="1.00"/>
      <link target="a.xml#w33 b.xml#w31" n="saw | saw" type="same" cert="1.00"/>
      <link target="a.xml#w34 b.xml#w32" n="the | the" type="same" cert="1.00"/>
      <link target="a.xml#w35 b.xml#w33" n="king | king" type="same" cert="1.00"/>
    </linkGrp>
    <spanGrp type="segments" corresp="a.xml" n="a">
      <span xml:id="s1.1" target="a.xml#w1 a.xml#w2 a.xml#w3 a.xml#w4 a.xml#w5 a.xml#w6 a.xml#w7">The miller sold the very old mill</span>
      <span xml:id="s1.2" target="a.xml#w9 a.xml#w10 a.xml#w11 a.xml#w12 a.xml#w13 a.xml#w14 a.xml#w16 a.xml#w17">Then the baker bought the won derful house</span>
      <span xml:id="s1.3" target="a.xml#w19 a.xml#w20 a.xml#w21 a.xml#w22 a.xml#w23">The redblue door was open</span>
      <span xml:id="s1.4" target="a.xml#w25 a.xml#w26 a.xml#w27 a.xml#w28 a.xml#w29 a.xml#w30 a.xml#w31 a.xml#w32 a.xml#w33 a.xml#w34 a.xml#w35">The king saw the queen and the queen saw the king</span>
    </spanGrp>
    <spanGrp type="segments" corresp="b.xml" n="b">
      <span xml:id="s2.1" target="b.xml#w1 b.xml#w2 b.xml#w3 b.xml#w4 b.xml#w5 b.xml#w6 b.xml#w7">The miller sold the very old mill</span>
      <span xml:id="s2.2" target="b.xml#w9 b.xml#w10 b.xml#w11 b.xml#w12 b.xml#w13 b.xml#w14 b.xml#w15">Then the baker bought the wonderful house</span>
      <span xml:id="s2.3" target="b.xml#w17 b.xml#w18 b.xml#w19 b.xml#w20 b.xml#w21">The red door was open</span>
      <span xml:id="s2.4" target="b.xml#w23 b.xml#w24 b.xml#w25 b.xml#w26 b.xml#w27 b.xml#w28 b.xml#w29 b.xml#w30 b.xml#w31 b.xml#w32 b.xml#w33">The king saw the queen and the queen saw the king</span>
    </spanGrp>
  </standOff>
</TEI>
