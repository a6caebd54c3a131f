<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Analysis of text.xml</title></titleStmt><publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc></teiHeader><standOff><div type="syntax">
      <L target="text.xml#w1" forme="The"/>
      <L target="text.xml#w2" forme="wind"/>
      <L target="text.xml#w3" forme="rose"/>
      <L target="text.xml#w4" forme=","/>
      <L target="text.xml#w5" forme="and"/>
      <L target="text.xml#w6" forme="it"/>
      <L target="text.xml#w7" forme="rained"/>
      <L target="text.xml#w8" forme="."/>
    </div>
</standOff></TEI>
