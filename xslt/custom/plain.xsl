<?xml version="1.0" encoding="UTF-8"?>
<!-- The document without the wrappers that Bifolium puts around words, for expressions that depend on its structure. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:variable name="bp:has-wrappers" as="xs:boolean" select="exists($bp:document//bf:*)"/>

  <!-- Made only if an expression asks for it. -->
  <xsl:variable name="bp:plain" as="document-node()">
    <xsl:document><xsl:apply-templates select="$bp:document/*" mode="bp:plain"/></xsl:document>
  </xsl:variable>

  <xsl:mode name="bp:plain" on-no-match="text-only-copy"/>

  <xsl:template match="*" mode="bp:plain" as="element()">
    <xsl:copy>
      <xsl:sequence select="@*"/>
      <xsl:attribute name="bp:of" select="generate-id()"/>
      <xsl:apply-templates mode="bp:plain"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="bf:*" mode="bp:plain" as="node()*">
    <xsl:apply-templates mode="bp:plain"/>
  </xsl:template>

  <xsl:key name="bp:plain-element" match="*[@bp:of]" use="@bp:of"/>
  <xsl:key name="bp:marked-element" match="*[not(self::bf:*)]" use="generate-id()"/>

  <xsl:function name="bf:plain" as="element()">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="(if ($bp:has-wrappers) then key('bp:plain-element', generate-id($element), $bp:plain) else (), $element)[1]"/>
  </xsl:function>

  <!-- Maps the nodes that an expression found in the plain copy to those of the marked document. -->
  <xsl:function name="bp:marked" as="item()*">
    <xsl:param name="items" as="item()*"/>
    <xsl:for-each-group select="$items"
                        group-adjacent="if (. instance of text()) then string(../@bp:of) else ''">
      <xsl:choose>
        <xsl:when test="current-grouping-key()">
          <xsl:variable name="runs" as="map(*)" select="bp:runs(..)"/>
          <xsl:sequence select="current-group() ! $runs(generate-id())"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="current-group() ! (if (. instance of element() and @bp:of)
                                                   then key('bp:marked-element', @bp:of, $bp:document) else .)"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:function>

  <!-- For each text node of a plain element, the pieces that wrappers have cut it into. -->
  <xsl:function name="bp:runs" as="map(*)" cache="yes">
    <xsl:param name="plain" as="element()"/>
    <xsl:variable name="children" as="node()*" select="$plain/node()"/>
    <xsl:map>
      <xsl:for-each-group select="bp:unwrapped(key('bp:marked-element', $plain/@bp:of, $bp:document)/node())"
                          group-adjacent="generate-id(self::*)">
        <xsl:variable name="position" as="xs:integer" select="position()"/>
        <xsl:map-entry key="generate-id($children[$position])" select="current-group()"/>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:function>

  <xsl:function name="bp:unwrapped" as="node()*">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:sequence select="$nodes ! (if (self::bf:*) then bp:unwrapped(node()) else .)"/>
  </xsl:function>

</xsl:stylesheet>
