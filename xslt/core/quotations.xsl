<?xml version="1.0" encoding="UTF-8"?>
<!-- Quotations and their marks. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="quote[@bf:block or @bf:holds-blocks]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="tag" as="xs:string" select="'blockquote'"/>
    </xsl:call-template>
  </xsl:template>

  <!-- A quotation in several pieces, or on several pages, has one pair of marks. -->
  <xsl:template match="*[@bf:quotation-marks]" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="opens" as="xs:boolean" select="contains-token(@bf:quotation-marks, 'open') and bp:begins-in(., $bp:part)"/>
    <xsl:variable name="closes" as="xs:boolean" select="contains-token(@bf:quotation-marks, 'close') and bp:ends-in(., $bp:part)"/>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="tag" as="xs:string" select="'q'"/>
      <xsl:with-param name="class" as="xs:string*" select="'bf-continued'[not($opens)], 'bf-continues'[not($closes)]"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Nor are the marks of a rendition repeated on each page. -->
  <xsl:template match="@bf:data-before[../@bf:split] | @bf:data-after[../@bf:split]" mode="bf:attributes" as="attribute()?">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:if test="if (local-name() = 'data-before') then bp:begins-in(.., $bp:part) else bp:ends-in(.., $bp:part)">
      <xsl:attribute name="{local-name()}" select="."/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="@bf:data-opens-quotation[../@bf:split] | @bf:data-closes-quotation[../@bf:split]" mode="bf:attributes" as="attribute()?">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:if test="if (local-name() = 'data-opens-quotation') then bp:begins-in(.., $bp:part) else bp:ends-in(.., $bp:part)">
      <xsl:attribute name="{local-name()}" select="."/>
    </xsl:if>
  </xsl:template>

</xsl:stylesheet>
