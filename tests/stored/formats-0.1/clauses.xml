<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Analysis of text.xml</title></titleStmt><publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc></teiHeader><standOff>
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
          <S f="subject" xml:id="_S1">
            <L target="text.xml#w1" forme="The"/>
            <L target="text.xml#w2" forme="wind"/>
          </S>
          <S f="verb" subject="#_S1">
            <L target="text.xml#w3" forme="rose"/>
          </S>
          <L target="text.xml#w4" forme=","/>
        </S>
        <S f="clause">
          <L target="text.xml#w5" forme="and"/>
          <S f="subject" xml:id="_S2">
            <L target="text.xml#w6" forme="it"/>
          </S>
          <S f="verb" subject="#_S2">
            <L target="text.xml#w7" forme="rained"/>
          </S>
          <L target="text.xml#w8" forme="."/>
        </S>
      </S>
    </div>
  </standOff></TEI>
