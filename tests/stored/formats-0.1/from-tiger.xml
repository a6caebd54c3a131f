<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:tiger="urn:x-bifolium:tiger"><teiHeader><fileDesc><titleStmt><title>Probe</title></titleStmt><publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc></fileDesc><xenoData><tiger:head><tiger:meta><tiger:name>Probe</tiger:name></tiger:meta><tiger:annotation>
<tiger:feature name="cat" domain="NT"><tiger:value name="VP">verb phrase</tiger:value></tiger:feature>
<tiger:edgelabel><tiger:value name="SB">subject</tiger:value></tiger:edgelabel></tiger:annotation></tiger:head>
</xenoData></teiHeader><text><body tiger:root-element="corpus" tiger:id="c"><div type="subcorpus" n="one" tiger:name="one"><p><s xml:id="s1" tiger:source="x"><w xml:id="t1" pos="PROAV" tiger:lemma="--">Daran</w> <w xml:id="t2" pos="VAFIN" msd="3.Sg">hat</w> <w xml:id="t3" pos="PPER" tiger:case="nom">er</w> <w xml:id="t4" pos="VVPP">gedacht</w><pc xml:id="t5" pos="$.">.</pc> </s></p>
</div></body></text><standOff>
    <div type="TIGER" corresp="#s1" tiger:root="http://x/#top" tiger:discontinuous="true">
      <S xml:id="_S1" tiger:id="http://x/#top" cat="S">
        <L target="#t2" edge="HD"/>
        <L target="#t3" edge="SB"/>
        <S xml:id="vp" cat="VP" edge="OC">
          <L target="#t1" edge="MO"/>
          <L target="#t4" edge="HD"/>
        </S>
      </S>
      <L target="#t5"/>
      <linkGrp type="secondary">
        <link type="SB" target="#t3 #vp"/>
      </linkGrp>
    </div>
  </standOff></TEI>
