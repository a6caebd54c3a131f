<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Analysis of a.xml</title></titleStmt><publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc></teiHeader><standOff>
    <anaDecl type="clauses">
      <anaTagDecl type="f">
        <anaValueDecl type="sentence">the whole sentence</anaValueDecl>
        <anaValueDecl type="clause">at most one finite verb</anaValueDecl>
        <anaValueDecl type="subject">without its complements</anaValueDecl>
        <anaValueDecl type="verb">finite, with clitics and participles</anaValueDecl>
      </anaTagDecl>
    </anaDecl>
    <div type="clauses" subtype="computed">
      <S f="sentence">
        <S f="clause">
          <L target="a.xml#w1" forme="The"/>
          <L target="a.xml#w2" forme="miller"/>
          <L target="a.xml#w3" forme="sold"/>
          <L target="a.xml#w4" forme="the"/>
          <L target="a.xml#w5" forme="very"/>
          <L target="a.xml#w6" forme="old"/>
          <L target="a.xml#w7" forme="mill"/>
          <L target="a.xml#w8" forme="."/>
        </S>
      </S>
      <S f="sentence">
        <S f="clause">
          <L target="a.xml#w9" forme="Then"/>
          <S f="subject" xml:id="_S1">
            <L target="a.xml#w10" forme="the"/>
            <L target="a.xml#w11" forme="baker"/>
          </S>
          <S f="verb" subject="#_S1">
            <L target="a.xml#w12" forme="bought"/>
          </S>
          <L target="a.xml#w13" forme="the"/>
          <L target="a.xml#w14" forme="won"/>
          <L target="a.xml#w15" forme="‑"/>
          <L target="a.xml#w16" forme="derful"/>
          <L target="a.xml#w17" forme="house"/>
          <L target="a.xml#w18" forme="."/>
        </S>
      </S>
      <S f="sentence">
        <S f="clause">
          <S f="subject" xml:id="_S2">
            <L target="a.xml#w19" forme="The"/>
            <L target="a.xml#w20" forme="redblue"/>
            <L target="a.xml#w21" forme="door"/>
          </S>
          <S f="verb" subject="#_S2">
            <L target="a.xml#w22" forme="was"/>
          </S>
          <L target="a.xml#w23" forme="open"/>
          <L target="a.xml#w24" forme="."/>
        </S>
      </S>
      <S f="sentence">
        <S f="clause">
          <S f="subject" xml:id="_S3">
            <L target="a.xml#w25" forme="The"/>
            <L target="a.xml#w26" forme="king"/>
          </S>
          <S f="verb" subject="#_S3">
            <L target="a.xml#w27" forme="saw"/>
          </S>
          <L target="a.xml#w28" forme="the"/>
          <L target="a.xml#w29" forme="queen"/>
        </S>
        <S f="clause">
          <L target="a.xml#w30" forme="and"/>
          <S f="subject" xml:id="_S4">
            <L target="a.xml#w31" forme="the"/>
            <L target="a.xml#w32" forme="queen"/>
          </S>
          <S f="verb" subject="#_S4">
            <L target="a.xml#w33" forme="saw"/>
          </S>
          <L target="a.xml#w34" forme="the"/>
          <L target="a.xml#w35" forme="king"/>
          <L target="a.xml#w36" forme="."/>
        </S>
      </S>
    </div>
  </standOff></TEI>
