<?xml version="1.0" encoding="UTF-8"?>
<!-- The entry point. Editions may use the bf names that the manual lists; names in bp are private.
     The marks (@bf:*), the parameters and the link keys are explained in src/bifolium/tei/marks/. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- First, because static variables must be declared before they are used. -->
  <xsl:include href="priorities.xsl"/>
  <xsl:include href="parts.xsl"/>
  <xsl:include href="elements.xsl"/>
  <xsl:include href="records.xsl"/>
  <xsl:include href="textstructure.xsl"/>
  <xsl:include href="core.xsl"/>
  <xsl:include href="notes.xsl"/>
  <xsl:include href="linking.xsl"/>
  <xsl:include href="verse.xsl"/>
  <xsl:include href="spoken.xsl"/>
  <xsl:include href="transcr.xsl"/>
  <xsl:include href="gaps.xsl"/>
  <xsl:include href="gaiji.xsl"/>
  <xsl:include href="leiden.xsl"/>
  <xsl:include href="textcrit.xsl"/>
  <xsl:include href="figures.xsl"/>
  <xsl:include href="msdescription.xsl"/>
  <xsl:include href="namesdates.xsl"/>
  <xsl:include href="dictionaries.xsl"/>
  <xsl:include href="tagdocs.xsl"/>

  <xsl:output method="html" html-version="5" encoding="UTF-8" indent="no" escape-uri-attributes="no"
              include-content-type="no"/>
  <xsl:mode on-no-match="text-only-copy" warning-on-multiple-match="no"/>

  <!-- The interface texts, by key. -->
  <xsl:param name="bf:labels" as="map(*)" select="map {}"/>
  <!-- The relative URL from the page to the site's root. -->
  <xsl:param name="bf:root" as="xs:string" select="''"/>
  <!-- For each link key that has a target: its href, and maybe a label and a card. -->
  <xsl:param name="bf:links" as="map(*)" select="map {}"/>
  <!-- Not empty when the parts are cells of a parallel text: a name for this version's column. -->
  <xsl:param name="bf:column" as="xs:string" select="''"/>
  <!-- The parts to render: the number of each, and the page that it stands on. -->
  <xsl:param name="bf:parts" as="array(*)" select="[]"/>

  <xsl:function name="bf:label" as="xs:string">
    <xsl:param name="key" as="xs:string"/>
    <xsl:sequence select="($bf:labels($key), $key)[1]"/>
  </xsl:function>

</xsl:stylesheet>
