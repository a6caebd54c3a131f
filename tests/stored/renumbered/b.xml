<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>B</title></titleStmt>
<publicationStmt><p/></publicationStmt><sourceDesc><p>Invented.</p></sourceDesc></fileDesc></teiHeader>
<text xml:lang="en"><body>
<p>The miller sold the very old mill.</p>
<p>Then the baker bought the wonderful house.</p>
<p>The red door was open.</p>
<p>The king saw the queen and the queen saw the king.</p>
</body></text>
</TEI>
