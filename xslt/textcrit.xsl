<?xml version="1.0" encoding="UTF-8"?>
<!-- The critical apparatus: the lemma in the text, and a conventional entry under it. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:include href="textcrit/entries.xsl"/>
  <xsl:include href="textcrit/readings.xsl"/>
  <xsl:include href="textcrit/sigla.xsl"/>
  <xsl:include href="textcrit/variants.xsl"/>

  <xsl:template match="app[@bf:call]" as="element()">
    <xsl:variable name="children" as="node()*">
      <xsl:call-template name="bf:children"/>
    </xsl:variable>
    <xsl:element name="{if (*[not(@bf:aside)]/@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:attribute name="data-entry" select="bp:entry-id(@bf:call)"/>
      <xsl:apply-templates select="$children[not(@bf:aside or ../@bf:aside or self::bf:lemma)]"/>
      <xsl:call-template name="bp:entry-call"/>
    </xsl:element>
  </xsl:template>

  <xsl:template name="bp:entry-call" as="element()?">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:if test="not($bp:quoted) and bp:begins-in(., $bp:part)">
      <a class="bf-entry-call" id="{bp:entry-id(@bf:call)}-call" href="#{bp:entry-id(@bf:call)}"
         aria-label="{bf:label('variants_of')} {@bf:quote}"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="rdgGrp[not(@bf:aside)][*/@bf:base or rdgGrp//@bf:base]" as="element()">
    <xsl:element name="{if (*[not(@bf:aside)]/@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:apply-templates select="node()[not(@bf:aside)]"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="lem/wit | rdg/wit" as="empty-sequence()"/>

  <!-- The stretch of text that a stand-off entry is about. -->
  <xsl:template match="bf:lemma" as="element()">
    <span class="bf-lemma" data-entry="{bp:entry-id(@bf:lemma-of)}"><xsl:call-template name="bf:content"/></span>
  </xsl:template>

</xsl:stylesheet>
