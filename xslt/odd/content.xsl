<?xml version="1.0" encoding="UTF-8"?>
<!-- Shows what a parameter selected, without losing the marks of its words. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:function name="bp:content" as="item()*">
    <xsl:param name="model" as="map(*)"/>
    <xsl:sequence select="if (Q{http://www.w3.org/2005/xpath-functions/map}contains($model?params, 'content'))
                          then $model?params?content else $model?element"/>
  </xsl:function>

  <xsl:function name="bp:is-within" as="xs:boolean">
    <xsl:param name="item" as="item()"/>
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="($item instance of element() or $item instance of text())
                          and exists($item/ancestor-or-self::*[. is $element])"/>
  </xsl:function>

  <!-- The context is a model. Its element stands for the element's children, of which `without` are shown elsewhere. -->
  <xsl:template name="bp:show" as="item()*">
    <xsl:param name="items" as="item()*" select="bp:content(.)"/>
    <xsl:param name="without" as="item()*"/>
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:param name="bp:outside-part" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="element" as="element()" select="?element"/>
    <xsl:variable name="excluded" as="node()*" select="$without[. instance of element()] except $element"/>
    <xsl:variable name="first-own" as="xs:integer?"
                  select="if ($element/@bf:split) then index-of($items ! bp:is-within(., $element), true())[1] else ()"/>
    <xsl:for-each select="$items">
      <xsl:choose>
        <xsl:when test="not(. instance of element() or . instance of text())">
          <xsl:if test="if (position() gt $first-own) then bp:ends-in($element, $bp:part) else bp:begins-in($element, $bp:part)">
            <xsl:value-of select="."/>
          </xsl:if>
        </xsl:when>
        <xsl:when test=". is $element and $excluded">
          <xsl:variable name="children" as="node()*">
            <xsl:call-template name="bf:children"/>
          </xsl:variable>
          <xsl:apply-templates select="$children except $excluded"/>
        </xsl:when>
        <xsl:when test=". is $element">
          <xsl:call-template name="bf:content"/>
        </xsl:when>
        <xsl:when test=". intersect $excluded"/>
        <!-- Rendering an ancestor would recurse without end. -->
        <xsl:when test=". intersect $element/ancestor::*">{.}</xsl:when>
        <xsl:when test="not(bp:is-within(., $element))">
          <xsl:call-template name="bp:fetch">
            <xsl:with-param name="bp:quoted" as="xs:boolean" select="true()" tunnel="yes"/>
            <xsl:with-param name="bp:outside-part" as="xs:boolean" select="true()" tunnel="yes"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:when test="$bp:outside-part or not($element/@bf:split) or bp:is-in(ancestor-or-self::*[1], $bp:part)">
          <xsl:variable name="shown" as="item()*">
            <xsl:apply-templates select="."/>
          </xsl:variable>
          <xsl:call-template name="bp:rewrap">
            <xsl:with-param name="shown" as="item()*" select="$shown"/>
          </xsl:call-template>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <!-- A note or a field that is fetched is wanted for its text, and not for its call or label. -->
  <xsl:template name="bp:fetch" as="item()*">
    <xsl:choose>
      <xsl:when test="self::note or @bf:block = 'field' and not(bp:treatment(.))">
        <xsl:call-template name="bf:content">
          <xsl:with-param name="bp:caller" as="element()" select="." tunnel="yes"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="."/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Puts a node back inside the wrappers that the expression passed through. -->
  <xsl:template name="bp:rewrap" as="item()*">
    <xsl:param name="shown" as="item()*"/>
    <xsl:for-each select="parent::bf:*">
      <xsl:call-template name="bp:rewrap">
        <xsl:with-param name="shown" as="item()*">
          <xsl:call-template name="bp:with-marks">
            <xsl:with-param name="shown" as="item()*" select="$shown"/>
          </xsl:call-template>
        </xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
    <xsl:sequence select="$shown[not(current()/parent::bf:*)]"/>
  </xsl:template>

  <xsl:template name="bp:with-marks" as="item()*">
    <xsl:param name="shown" as="item()*"/>
    <xsl:variable name="marks" as="attribute()*">
      <xsl:apply-templates select="@bf:id, @xml:id, @bf:views, @bf:*[starts-with(local-name(), 'data-')]
                                   except (@bf:data-before, @bf:data-after)" mode="bf:attributes"/>
      <xsl:for-each select="self::bf:lemma">
        <xsl:attribute name="data-entry" select="bp:entry-id(@bf:lemma-of)"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$marks"><span><xsl:sequence select="$marks, $shown"/></span></xsl:when>
      <xsl:otherwise><xsl:sequence select="$shown"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Text without its markup, but with its views and the marks of its words. -->
  <xsl:mode name="bp:text" on-no-match="text-only-copy"/>

  <xsl:template match="*[@bf:aside]" mode="bp:text" as="empty-sequence()"/>

  <xsl:template match="*" mode="bp:text" as="item()*">
    <xsl:variable name="children" as="node()*">
      <xsl:call-template name="bf:children"/>
    </xsl:variable>
    <xsl:call-template name="bp:with-marks">
      <xsl:with-param name="shown" as="item()*">
        <xsl:value-of select="@bf:shown"/>
        <xsl:apply-templates select="$children" mode="bp:text"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
