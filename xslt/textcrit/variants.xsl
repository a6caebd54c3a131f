<?xml version="1.0" encoding="UTF-8"?>
<!-- The variants of an entry. Where the reader can hide them, each is wrapped with all that belongs to it. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- The items are all that follows the lemma: variants, notes and details. -->
  <xsl:template name="bp:variants" as="node()*">
    <xsl:param name="items" as="node()*"/>
    <xsl:choose>
      <xsl:when test="@bf:filtered">
        <xsl:variable name="last" as="element()?" select="$items[bp:stands-apart(.)][last()]"/>
        <!-- A note at the end is about the whole entry, unless it points to the last reading. -->
        <xsl:variable name="closing" as="node()?"
                      select="$items[. >> $last][self::note][not(@target = '#' || $last/@xml:id)][1]"/>
        <xsl:for-each-group select="$items" group-starting-with="node()[bp:opens-variant(.) or . is $closing]">
          <xsl:call-template name="bp:wrapped-variant">
            <xsl:with-param name="items" as="node()*" select="current-group()"/>
            <xsl:with-param name="opens-list" as="xs:boolean" select="position() = 1"/>
          </xsl:call-template>
        </xsl:for-each-group>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="bp:items">
          <xsl:with-param name="items" as="node()*" select="$items"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="bp:wrapped-variant" as="node()*">
    <xsl:param name="items" as="node()*"/>
    <xsl:param name="opens-list" as="xs:boolean"/>
    <xsl:variable name="reading" as="element()?" select="$items[@bf:variant-kind][1]"/>
    <xsl:variable name="content" as="node()*">
      <xsl:call-template name="bp:items">
        <xsl:with-param name="items" as="node()*" select="$items"/>
        <xsl:with-param name="opens-list" as="xs:boolean" select="$opens-list"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$reading">
        <xsl:element name="{if ($items[@bf:holds-blocks or @bf:block]) then 'div' else 'span'}">
          <xsl:attribute name="data-variant" select="$reading/@bf:variant-kind"/>
          <xsl:for-each select="$reading/@bf:spelling-of">
            <xsl:attribute name="data-spelling-of" select="."/>
          </xsl:for-each>
          <xsl:sequence select="$content"/>
        </xsl:element>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$content"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="bp:items" as="node()*">
    <xsl:param name="items" as="node()*"/>
    <xsl:param name="opens-list" as="xs:boolean" select="true()"/>
    <xsl:for-each select="$items">
      <xsl:if test="(position() > 1 or not($opens-list)) and bp:opens-variant(.)">
        <!-- The pointers of a group lead to the same words. -->
        <xsl:variable name="is-same" as="xs:boolean"
                      select="parent::rdgGrp and bp:only-points(.) and bp:only-points(preceding-sibling::*[1])"/>
        <span class="bf-sign{' bf-separator'[current()/ancestor::app[1]/@bf:filtered]}">{if ($is-same) then ', ' else '; '}</span>
      </xsl:if>
      <xsl:if test="bp:introduces(preceding-sibling::*[1])"><xsl:text> </xsl:text></xsl:if>
      <xsl:apply-templates select="." mode="bp:reading"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="bp:opens-variant" as="xs:boolean">
    <xsl:param name="item" as="node()"/>
    <xsl:sequence select="bp:introduces($item) or bp:stands-apart($item) and not(bp:introduces($item/preceding-sibling::*[1]))"/>
  </xsl:function>

  <!-- The witnesses that lack an addition. The context is the empty lemma. -->
  <xsl:template name="bp:not-added" as="node()*">
    <xsl:variable name="content" as="node()*">
      <xsl:sequence select="bf:sign('; ')"/>
      <span class="bf-omitted">{bf:label('not_added')}</span>
      <xsl:call-template name="bp:sigla"/>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="ancestor::app[1]/@bf:filtered">
        <span class="bf-not-added"><xsl:sequence select="$content"/></span>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$content"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

</xsl:stylesheet>
