<?xml version="1.0" encoding="UTF-8"?>
<!-- The built-in rules, adapted so that an edition's rules can restyle single rows, cells and readings. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:import href="../bifolium.xsl"/>

  <xsl:include href="plain.xsl"/>

  <xsl:template match="table[row/cell][(row | row/cell)[bp:treatment(.)]][not(@bf:split and $bf:column)]" as="element()">
    <xsl:variable name="children" as="node()*">
      <xsl:call-template name="bf:children"/>
    </xsl:variable>
    <div tabindex="0">
      <xsl:call-template name="bf:attributes"/>
      <xsl:apply-templates select="$children[self::head]"/>
      <table><xsl:apply-templates select="$children[not(self::head)]"/></table>
    </div>
  </xsl:template>

  <xsl:template match="row[cell][not(@bf:split and $bf:column)]" as="element()">
    <tr>
      <xsl:call-template name="bf:attributes"/>
      <xsl:call-template name="bf:content"/>
    </tr>
  </xsl:template>

  <xsl:template match="row[not(@bf:split and $bf:column)]/cell" as="element()">
    <xsl:element name="{bp:cell-tag(.)}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:sequence select="bp:span-attributes(.)"/>
      <xsl:call-template name="bf:content"/>
    </xsl:element>
  </xsl:template>

  <xsl:function name="bp:cell-tag" as="xs:string">
    <xsl:param name="cell" as="element()"/>
    <xsl:sequence select="if ($cell/(@role, ../@role) = ('label', 'head', 'header') and normalize-space($cell)) then 'th' else 'td'"/>
  </xsl:function>

  <xsl:function name="bp:span-attributes" as="attribute()*">
    <xsl:param name="cell" as="element()"/>
    <xsl:for-each select="$cell/(@cols, @rows)[matches(., '^[1-9]\d?$')][. != '1']">
      <xsl:attribute name="{substring(name(), 1, 3)}span" select="."/>
    </xsl:for-each>
  </xsl:function>

  <xsl:template match="(lem | rdg)[bp:treatment(.)]" mode="bp:reading" as="item()*">
    <xsl:apply-templates select="."/>
    <xsl:if test="bp:treatment(.) != 'omitted'">
      <xsl:if test="bp:is-empty(.)">
        <span class="bf-omitted">{bp:absence(.)}</span>
      </xsl:if>
      <xsl:call-template name="bp:sigla"/>
    </xsl:if>
  </xsl:template>

</xsl:stylesheet>
