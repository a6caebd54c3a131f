<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Trees</title></titleStmt><publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc></teiHeader>
<standOff><anaGrp type="Constituents" xml:base="text.xml">
      <anaChunk>
        <seg xml:id="_S1">
          <seg xml:id="_S2">
            <link target="#w1" forme="The"/>
            <link target="#w2" forme="wind"/>
          </seg>
          <seg xml:id="_S3">
            <link target="#w3" forme="rose"/>
          </seg>
        </seg>
      </anaChunk>
      <anaNotes>
        <anaTag type="n">
          <anaValue type="NP">
            <linkGrp>
              <link target="#_S2"/>
            </linkGrp>
          </anaValue>
          <anaValue type="P">
            <linkGrp>
              <link target="#_S1"/>
            </linkGrp>
          </anaValue>
        </anaTag>
        <anaTag type="f">
          <anaValue type="S">
            <linkGrp>
              <link target="#_S2"/>
            </linkGrp>
          </anaValue>
          <anaValue type="V">
            <linkGrp>
              <link target="#_S3"/>
            </linkGrp>
          </anaValue>
        </anaTag>
      </anaNotes>
    </anaGrp></standOff></TEI>
