<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>People and places of the lay</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The Bifolium project</publisher>
      </publicationStmt>
      <sourceDesc>
        <p>Invented, like the tale.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <standOff>
    <listPerson>
      <head>People</head>
      <person xml:id="guiot">
        <persName>Guiot</persName>
        <note>The clerk of the tale, who copies a book and loses two of its leaves.</note>
      </person>
      <person xml:id="queen">
        <persName>The queen</persName>
        <note>Guiot’s patron in the tale. No version gives her a name.</note>
      </person>
    </listPerson>
    <listPlace>
      <head>Places</head>
      <place xml:id="valbrune">
        <placeName>Valbrune</placeName>
        <location><geo>49.3 0.62</geo></location>
        <note>The imaginary town where Guiot lives. Its position is invented.</note>
      </place>
      <place xml:id="bridge">
        <placeName>The bridge</placeName>
        <location><geo>47.39 0.69</geo></location>
        <note>Where the bird finds the first leaf, after three days’ flight. Its position is invented.</note>
      </place>
      <place xml:id="heath">
        <placeName>The heath</placeName>
        <location><geo>48.35 -1.9</geo></location>
        <note>Where the second leaf lies under a thorn. Its position is invented.</note>
      </place>
    </listPlace>
  </standOff>
</TEI>
