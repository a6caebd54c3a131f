<?xml version="1.0" encoding="UTF-8"?>
<!-- Shorter markup for what a transcription repeats most. text.css, reading-text.js and excerpt.py know its views. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- False in books, and where an edition's own rules or copies of the theme's files may expect the full markup. -->
  <xsl:param name="bp:is-compact" as="xs:boolean" select="false()"/>

  <!-- `hidden` stands for the views of a line break that the normalised view does not have. -->
  <xsl:template match="lb[$bp:is-compact][@bf:views = 'diplomatic facsimile'][count(@bf:*) = 1 + count(@bf:id)]"
                _priority="{$bp:priority-plain}" as="element()+">
    <br class="tei-lb">
      <xsl:apply-templates select="@* except @bf:views" mode="bf:attributes"/>
      <xsl:attribute name="hidden" select="'hidden'"/>
    </br>
    <xsl:if test="@n">
      <xsl:call-template name="bp:line-number"/>
    </xsl:if>
  </xsl:template>

  <!-- The tag `abbr` stands for the views of an abbreviation and of the expansion after it. -->
  <xsl:template match="choice[$bp:is-compact][not(@bf:*)][count(node()) = 2][count(*/@bf:*) = 2]
                             [*[1]/self::abbr/@bf:views = 'diplomatic facsimile'][expan/@bf:views = 'normalised']"
                _priority="{$bp:priority-plain}" as="element()">
    <span class="tei-choice">
      <xsl:apply-templates select="@*" mode="bf:attributes"/>
      <abbr class="tei-abbr">
        <xsl:apply-templates select="abbr/(@* except @bf:views)" mode="bf:attributes"/>
        <xsl:apply-templates select="abbr/node()"/>
      </abbr>
      <span class="tei-expan">
        <xsl:apply-templates select="expan/(@* except @bf:views)" mode="bf:attributes"/>
        <xsl:apply-templates select="expan/node()"/>
      </span>
    </span>
  </xsl:template>

  <!-- A link's `data-card`. If it is empty, card-links.js takes the card's id from the address. -->
  <xsl:function name="bp:card" as="xs:string">
    <xsl:param name="link" as="map(*)"/>
    <xsl:sequence select="if ($bp:is-compact and $link?names_card) then '' else $link?card"/>
  </xsl:function>

</xsl:stylesheet>
