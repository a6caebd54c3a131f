<?xml version="1.0" encoding="UTF-8"?>
<!-- Renders one page or cell at a time, while every rule sees the whole document. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:key name="bp:part" match="*[@bf:part]" use="@bf:part"/>
  <xsl:key name="bp:split-call" match="*[@bf:split][@bf:call]" use="@bf:split"/>
  <xsl:key name="bp:call" match="*[@bf:call]" use="ancestor-or-self::*[@bf:part][1]/@bf:part"/>

  <xsl:variable name="bp:document" as="document-node()" select="/"/>

  <!-- The templates through which all output passes are declared as item()*, which Saxon need not check. -->

  <!-- For each part: its text, its notes and its apparatus, each followed by a separator. -->
  <xsl:template name="bf:render-parts" as="item()*">
    <xsl:for-each select="$bf:parts?*">
      <xsl:variable name="number" as="xs:string" select="string(xs:integer(?number))"/>
      <xsl:variable name="called" as="element()*"
                    select="key('bp:call', $number, $bp:document) | key('bp:split-call', $number, $bp:document)"/>
      <xsl:call-template name="bp:render">
        <xsl:with-param name="called" as="element()*" select="$called"/>
        <xsl:with-param name="bp:part" as="map(*)" tunnel="yes"
                        select="map {'number': $number, 'page': ?page,
                                     'nodes': key('bp:part', $number, $bp:document),
                                     'notes': $called[self::note]}"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <!-- The built-in rules write straight to the output. With an edition's own, custom/finish.xsl takes over. -->
  <xsl:template name="bp:render" as="item()*">
    <xsl:param name="called" as="element()*"/>
    <xsl:apply-templates select="$bp:document/*"/>
    <xsl:call-template name="bp:separator"/>
    <xsl:apply-templates select="$called[self::note]" mode="bf:under-text"/>
    <xsl:call-template name="bp:separator"/>
    <xsl:apply-templates select="$called[self::app]" mode="bf:under-text"/>
    <xsl:call-template name="bp:separator"/>
  </xsl:template>

  <!-- No source can forge this: "<" is escaped in text, and the quotation mark in attributes. -->
  <xsl:template name="bp:separator" as="comment()">
    <xsl:comment>"cut"</xsl:comment>
  </xsl:template>

  <!-- The children that belong to the part being rendered. -->
  <xsl:template name="bf:children" as="node()*">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:param name="bp:outside-part" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:sequence select="if (@bf:split and not($bp:outside-part))
                          then $bp:part?nodes/ancestor-or-self::*[.. is current()] else node()"/>
  </xsl:template>

  <!-- Like xsl:apply-templates, but it does not visit the rest of a long document. -->
  <xsl:template name="bf:content" as="item()*">
    <xsl:choose>
      <xsl:when test="@bf:split">
        <xsl:variable name="children" as="node()*">
          <xsl:call-template name="bf:children"/>
        </xsl:variable>
        <xsl:apply-templates select="$children"/>
      </xsl:when>
      <xsl:when test="@bf:math">
        <xsl:call-template name="bp:math"/>
      </xsl:when>
      <xsl:when test="@bf:graph">
        <xsl:call-template name="bp:graph"/>
      </xsl:when>
      <xsl:when test="@bf:shown">
        <xsl:value-of select="@bf:shown"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- An element that reaches over several parts has its id, label and call in the first. -->
  <xsl:function name="bp:begins-in" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:sequence select="not($element/@bf:split) or $element/@bf:split = $part?number"/>
  </xsl:function>

  <xsl:function name="bp:ends-in" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:sequence select="not($element/@bf:split)
                          or $element/*[last()] ! (if (@bf:split) then bp:ends-in(., $part) else @bf:part = $part?number)"/>
  </xsl:function>

  <xsl:template match="bf:text[not(@bf:views)]" as="node()*">
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="bf:marker | bf:lemma-start" as="empty-sequence()"/>

  <!-- A cell shows its verse or sentence without the divisions around it. -->
  <xsl:template match="*[@bf:split][$bf:column][@bf:holds-blocks][not(@bf:call)]" _priority="{$bp:priority-cell}" as="node()*">
    <xsl:call-template name="bf:content"/>
  </xsl:template>

</xsl:stylesheet>
