<?xml version="1.0" encoding="UTF-8"?>
<!-- Formulas. Python has rewritten each as MathML Core, without anything that could link or script. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xmlns:mml="http://www.w3.org/1998/Math/MathML"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="*[@bf:math]" as="element()">
    <xsl:call-template name="bf:element"/>
  </xsl:template>

  <!-- The content of such an element. The HTML ids and the notes inside the formula stand beside it. -->
  <xsl:template name="bp:math" as="node()+">
    <!-- An image of the formula is not needed beside the formula itself. -->
    <xsl:variable name="replaced" as="element()*" select="if (self::formula) then mml:* | graphic | lb else *"/>
    <xsl:variable name="inside" as="element()*" select="$replaced/descendant-or-self::*"/>
    <xsl:variable name="notes" as="element()*" select="outermost($inside[self::note or @bf:call])"/>
    <xsl:variable name="math" as="element()" select="parse-xml(@bf:math)/*"/>
    <xsl:call-template name="bf:anchors">
      <xsl:with-param name="of" as="element()*" select="$inside except $notes/descendant-or-self::*"/>
    </xsl:call-template>
    <xsl:choose>
      <xsl:when test="$math/@display">
        <span class="bf-equation" tabindex="0">
          <xsl:sequence select="$math, ancestor-or-self::formula[1]/@n ! bf:sign(if (starts-with(., '(')) then . else '(' || . || ')')"/>
        </span>
      </xsl:when>
      <!-- A formula cannot be broken over lines, so a long one may have to scroll. -->
      <xsl:when test="string-length($math) gt 14">
        <span class="bf-long-formula" tabindex="0"><xsl:sequence select="$math"/></span>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$math"/>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:apply-templates select="$notes | (* except $replaced)"/>
  </xsl:template>

</xsl:stylesheet>
