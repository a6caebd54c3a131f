<?xml version="1.0" encoding="UTF-8"?>
<!-- Characters that the edition declares itself. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="g" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="node()*">
        <xsl:for-each select="(@bf:label, @type[../@bf:data-leiden])[1]">
          <xsl:attribute name="title" select="."/>
        </xsl:for-each>
        <xsl:choose>
          <xsl:when test="@bf:src">
            <img src="{bp:media-url(@bf:src)}" alt="{@bf:label}"/>
          </xsl:when>
          <xsl:when test="@break = 'no'">
            <span class="bf-joint"/>
          </xsl:when>
          <xsl:when test="not(node() or @bf:shown)">
            <xsl:sequence select="bf:sign(if (@bf:data-leiden) then bp:symbol(.) else '⟨' || (@bf:label, @type, '?')[1] || '⟩')"/>
          </xsl:when>
        </xsl:choose>
      </xsl:with-param>
      <xsl:with-param name="after" as="element()?" select="bf:sign('(?)')[current()/@bf:data-leiden and bp:is-doubtful(current())]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="g[@bf:shown-diplomatic]" as="element()">
    <span>
      <xsl:call-template name="bf:attributes"/>
      <xsl:attribute name="title" select="@bf:label"/>
      <span data-views="normalised">{@bf:shown}</span>
      <span data-views="diplomatic facsimile">{@bf:shown-diplomatic}</span>
    </span>
  </xsl:template>

</xsl:stylesheet>
