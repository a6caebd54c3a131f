<?xml version="1.0" encoding="UTF-8"?>
<!-- The link from a sentence to its syntactic analysis. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- Matching the attribute would be cheaper, but the link must stand before the word, not in it. -->
  <xsl:template match="*[@bf:data-analysis]" _priority="{$bp:priority-surround}" as="node()*">
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:if test="not($bf:column or $bp:quoted)">
      <xsl:for-each select="tokenize(@bf:data-analysis)">
        <a class="bf-analyse" href="{.}" title="{bf:label('syntax.open')}" aria-label="{bf:label('syntax.open')}"/>
      </xsl:for-each>
    </xsl:if>
    <xsl:next-match/>
  </xsl:template>

  <xsl:template match="@bf:data-analysis" mode="bf:attributes" as="empty-sequence()"/>

</xsl:stylesheet>
