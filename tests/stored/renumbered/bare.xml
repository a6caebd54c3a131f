<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Analysis of a.xml</title></titleStmt><publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc></teiHeader><standOff><div type="syntax">
      <L target="a.xml#w1"/>
      <L target="a.xml#w2"/>
      <L target="a.xml#w3"/>
      <L target="a.xml#w4"/>
      <L target="a.xml#w5"/>
      <L target="a.xml#w6"/>
      <L target="a.xml#w7"/>
      <L target="a.xml#w8"/>
      <L target="a.xml#w9"/>
      <L target="a.xml#w10"/>
      <L target="a.xml#w11"/>
      <L target="a.xml#w12"/>
      <L target="a.xml#w13"/>
      <L target="a.xml#w14"/>
      <L target="a.xml#w15"/>
      <L target="a.xml#w16"/>
      <L target="a.xml#w17"/>
      <L target="a.xml#w18"/>
      <L target="a.xml#w19"/>
      <L target="a.xml#w20"/>
      <L target="a.xml#w21"/>
      <L target="a.xml#w22"/>
      <L target="a.xml#w23"/>
      <L target="a.xml#w24"/>
      <L target="a.xml#w25"/>
      <L target="a.xml#w26"/>
      <L target="a.xml#w27"/>
      <L target="a.xml#w28"/>
      <L target="a.xml#w29"/>
      <L target="a.xml#w30"/>
      <L target="a.xml#w31"/>
      <L target="a.xml#w32"/>
      <L target="a.xml#w33"/>
      <L target="a.xml#w34"/>
      <L target="a.xml#w35"/>
      <L target="a.xml#w36"/>
    </div>
</standOff></TEI>
