<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Names, books and terms</title>
      </titleStmt>
      <publicationStmt>
        <publisher>The Bifolium project</publisher>
      </publicationStmt>
      <sourceDesc>
        <p>Invented, like the tale. Only Jacob Grimm and his book are real.</p>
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
      <person xml:id="grimm">
        <persName><forename>Jacob</forename> <surname>Grimm</surname></persName>
        <birth when="1785"/>
        <death when="1863"/>
        <idno type="GND">118542257</idno>
        <note>The philologist. He is the only real person in this edition.</note>
      </person>
    </listPerson>
    <listOrg>
      <head>Organisations</head>
      <org xml:id="abbey">
        <orgName>The abbey of Valbrune</orgName>
        <note>The imaginary house where Guiot is buried.</note>
      </org>
    </listOrg>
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
    <listBibl>
      <head>Books</head>
      <bibl xml:id="tales"><author>Jacob and Wilhelm <surname>Grimm</surname></author>, <title>Kinder- und Haus-Märchen</title>, Berlin, 1812</bibl>
    </listBibl>
    <list type="gloss">
      <head>Terms</head>
      <label xml:id="bifolium">bifolium</label>
      <item>One sheet, folded into two leaves.</item>
    </list>
  </standOff>
</TEI>
