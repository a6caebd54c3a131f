<?xml version="1.0" encoding="UTF-8"?>
<!-- Documents, divisions and their headings. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="TEI | teiCorpus" as="item()*">
    <xsl:call-template name="bf:anchors">
      <xsl:with-param name="of" as="element()" select="."/>
    </xsl:call-template>
    <xsl:call-template name="bf:content"/>
  </xsl:template>

  <!-- Python has labelled the divisions that have no heading of their own. -->
  <xsl:template match="div | div1 | div2 | div3 | div4 | div5 | div6 | div7 | text | surfaceGrp" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="class" as="xs:string" select="'bf-division'"/>
      <xsl:with-param name="before" as="element()?">
        <xsl:call-template name="bp:supplied-heading"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- A file may have the same words twice: as they stand on the leaves, and as a text. -->
  <xsl:template match="sourceDoc[../text//text()[normalize-space()]][.//line] | text[../sourceDoc//line][normalize-space()]"
                _priority="{$bp:priority-special-case}" as="element()+">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:if test="not($bf:column) and bp:begins-in(., $bp:part)">
      <h2 class="bf-supplied-heading">{bf:label('transcription.' || local-name())}</h2>
    </xsl:if>
    <xsl:next-match/>
  </xsl:template>

  <xsl:template name="bp:supplied-heading" as="element()?">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:if test="@bf:label and bp:begins-in(., $bp:part)">
      <xsl:element name="h{bp:level(., $bp:part)}">
        <xsl:attribute name="class" select="'bf-supplied-heading'"/>
        <xsl:value-of select="@bf:label"/>
      </xsl:element>
    </xsl:if>
  </xsl:template>

  <xsl:template match="head[bp:is-division(..)]" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="tag" as="xs:string"
                      select="if (bp:is-heading(.)) then 'h' || bp:level(.., $bp:part) else 'div'"/>
      <xsl:with-param name="class" as="xs:string" select="'bf-heading'"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The document's title is the first level, and only headings on the same page count after it. -->
  <xsl:function name="bp:level" as="xs:integer">
    <xsl:param name="division" as="element()"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:variable name="above" as="element()*" select="$division/ancestor::*[bp:is-division(.)][bp:begins-in(., $part)]"/>
    <xsl:sequence select="min((6, 2 + count($above[@bf:label or *[position() le 5][self::head][bp:is-heading(.)]])))"/>
  </xsl:function>

  <xsl:function name="bp:is-division" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="matches(local-name($element), '^(div\d?|body|front|back|group|text|surfaceGrp)$')"/>
  </xsl:function>

  <xsl:function name="bp:is-heading" as="xs:boolean">
    <xsl:param name="head" as="element(head)"/>
    <xsl:sequence select="not($bf:column or $head/@bf:holds-blocks or $head/ancestor::note) and normalize-space($head)"/>
  </xsl:function>

</xsl:stylesheet>
