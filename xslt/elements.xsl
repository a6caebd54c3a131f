<?xml version="1.0" encoding="UTF-8"?>
<!-- What every element gets: a tag that is valid where it stands, its classes and its attributes. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:mode name="bf:attributes" on-no-match="deep-skip" warning-on-multiple-match="no"/>

  <xsl:template match="*" as="element()">
    <xsl:choose>
      <xsl:when test="@bf:block or @bf:holds-blocks">
        <div>
          <xsl:call-template name="bf:attributes"/>
          <xsl:call-template name="bf:content"/>
        </div>
      </xsl:when>
      <xsl:when test="@bf:class or @bf:shown or @bf:split">
        <span>
          <xsl:call-template name="bf:attributes"/>
          <xsl:call-template name="bf:content"/>
        </span>
      </xsl:when>
      <!-- Most elements take this branch. The two calls would nearly double what each costs. -->
      <xsl:otherwise>
        <span class="tei-{local-name()}">
          <xsl:apply-templates select="@*" mode="bf:attributes"/>
          <xsl:apply-templates/>
        </span>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The element as $tag, unless it holds blocks, which HTML allows only in some tags. -->
  <xsl:template name="bf:element" as="element()">
    <xsl:param name="tag" as="xs:string" select="if (@bf:block) then 'div' else 'span'"/>
    <xsl:param name="class" as="xs:string*"/>
    <xsl:param name="before" as="node()*"/>
    <xsl:param name="after" as="node()*"/>
    <xsl:element name="{if (@bf:holds-blocks and not($tag = ('blockquote', 'section', 'figure'))) then 'div' else $tag}">
      <xsl:call-template name="bf:attributes">
        <xsl:with-param name="class" as="xs:string*" select="$class"/>
      </xsl:call-template>
      <xsl:sequence select="$before"/>
      <xsl:call-template name="bf:content"/>
      <xsl:sequence select="$after"/>
    </xsl:element>
  </xsl:template>

  <xsl:template name="bf:attributes" as="attribute()*">
    <xsl:param name="class" as="xs:string*"/>
    <xsl:attribute name="class" select="if (@bf:class or exists($class))
                                        then string-join(('tei-' || local-name(), @bf:class, $class), ' ')
                                        else 'tei-' || local-name()"/>
    <xsl:apply-templates select="@*" mode="bf:attributes"/>
  </xsl:template>

  <!-- Only the first rendering of an element on its own page has its id; a quotation of it has none. -->
  <xsl:template match="@bf:id | @xml:id[not(../@bf:id)]" mode="bf:attributes" as="attribute()?">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:if test="not($bf:column or $bp:quoted) and (not(../@bf:split) or bp:begins-in(.., $bp:part))">
      <xsl:attribute name="id" select="."/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="@bf:lang | @bf:dir | @bf:style" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="{local-name()}" select="."/>
  </xsl:template>

  <xsl:template match="@bf:views" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="data-views" select="."/>
  </xsl:template>

  <xsl:template match="@bf:aside | @bf:call | @bf:at-edge | @bf:block | @bf:holds-blocks | @bf:part | @bf:class | @bf:label | @bf:link
                       | @bf:shows-number"
                mode="bf:attributes" as="empty-sequence()"/>

  <xsl:template match="@type | @subtype | @place | @reason | @level" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="data-{local-name()}" select="."/>
  </xsl:template>

  <xsl:template match="@bf:data-aside" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="data-aside" select="."/>
  </xsl:template>

  <xsl:template match="@bf:itemised" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="data-itemised"/>
  </xsl:template>

  <!-- Python's layers pass data to the page as @bf:data-NAME. -->
  <xsl:template match="@bf:*" mode="bf:attributes" as="attribute()?">
    <xsl:if test="starts-with(local-name(), 'data-')">
      <xsl:attribute name="{local-name()}" select="."/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="bf:w | bf:text" _priority="{$bp:priority-wrapper}" as="element()">
    <xsl:element name="{if (@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:apply-templates select="@*" mode="bf:attributes"/>
      <xsl:call-template name="bf:content"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*[@bf:aside = 'silent']" _priority="{$bp:priority-silent}" as="element()*">
    <xsl:call-template name="bf:anchors"/>
  </xsl:template>

  <!-- Keeps the HTML ids of elements that are not shown. -->
  <xsl:template name="bf:anchors" as="element()*">
    <xsl:param name="of" as="element()*" select="if (@bf:split) then . else descendant-or-self::*"/>
    <xsl:for-each select="$of/(@bf:id, @xml:id)[1]">
      <xsl:variable name="id" as="attribute()?">
        <xsl:apply-templates select="." mode="bf:attributes"/>
      </xsl:variable>
      <xsl:if test="$id">
        <span><xsl:sequence select="$id"/></span>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>

  <!-- An editorial sign, such as a bracket: shown and copied, but not part of the reading text. -->
  <xsl:function name="bf:sign" as="element()">
    <xsl:param name="text" as="xs:string"/>
    <span class="bf-sign">{$text}</span>
  </xsl:function>

  <xsl:template name="bf:bracketed" as="element()">
    <xsl:param name="open" as="xs:string"/>
    <xsl:param name="close" as="xs:string"/>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()" select="bf:sign($open)"/>
      <xsl:with-param name="after" as="element()" select="bf:sign($close)"/>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
