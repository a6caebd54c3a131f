<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Analysis of a.xml</title></titleStmt><publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc></teiHeader><standOff><anaGrp type="syntax">
      <anaChunk>
        <link target="a.xml#w1" forme="The"/>
        <link target="a.xml#w2" forme="miller"/>
        <link target="a.xml#w3" forme="sold"/>
        <link target="a.xml#w4" forme="the"/>
        <link target="a.xml#w5" forme="very"/>
        <link target="a.xml#w6" forme="old"/>
        <link target="a.xml#w7" forme="mill"/>
        <link target="a.xml#w8" forme="."/>
        <link target="a.xml#w9" forme="Then"/>
        <link target="a.xml#w10" forme="the"/>
        <link target="a.xml#w11" forme="baker"/>
        <link target="a.xml#w12" forme="bought"/>
        <link target="a.xml#w13" forme="the"/>
        <link target="a.xml#w14" forme="won"/>
        <link target="a.xml#w15" forme="‑"/>
        <link target="a.xml#w16" forme="derful"/>
        <link target="a.xml#w17" forme="house"/>
        <link target="a.xml#w18" forme="."/>
        <link target="a.xml#w19" forme="The"/>
        <link target="a.xml#w20" forme="redblue"/>
        <link target="a.xml#w21" forme="door"/>
        <link target="a.xml#w22" forme="was"/>
        <link target="a.xml#w23" forme="open"/>
        <link target="a.xml#w24" forme="."/>
        <link target="a.xml#w25" forme="The"/>
        <link target="a.xml#w26" forme="king"/>
        <link target="a.xml#w27" forme="saw"/>
        <link target="a.xml#w28" forme="the"/>
        <link target="a.xml#w29" forme="queen"/>
        <link target="a.xml#w30" forme="and"/>
        <link target="a.xml#w31" forme="the"/>
        <link target="a.xml#w32" forme="queen"/>
        <link target="a.xml#w33" forme="saw"/>
        <link target="a.xml#w34" forme="the"/>
        <link target="a.xml#w35" forme="king"/>
        <link target="a.xml#w36" forme="."/>
      </anaChunk>
      <anaNotes/>
    </anaGrp>
</standOff></TEI>
