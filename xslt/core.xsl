<?xml version="1.0" encoding="UTF-8"?>
<!-- Paragraphs, phrases and line breaks. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:include href="core/quotations.xsl"/>
  <xsl:include href="core/lists.xsl"/>
  <xsl:include href="core/bibliography.xsl"/>
  <xsl:include href="core/breaks.xsl"/>
  <xsl:include href="core/shortcuts.xsl"/>
  <xsl:include href="core/compact.xsl"/>

  <xsl:template match="p | ab" as="element()">
    <xsl:element name="{if (@bf:holds-blocks) then 'div' else 'p'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:call-template name="bp:margin-links">
        <xsl:with-param name="label" as="xs:string?" select="@n[string-length() le 8]"/>
      </xsl:call-template>
      <xsl:call-template name="bf:content"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="emph" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="tag" as="xs:string" select="if (@bf:block) then 'div' else 'em'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="(seg | s)[@n][parent::p/@n][matches(@n, '^\d{1,4}$')]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()">
        <span class="bf-section-number" data-n="{@n}"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="lb" as="element()+">
    <xsl:choose>
      <xsl:when test="@bf:at-edge">
        <span><xsl:call-template name="bf:attributes"/></span>
      </xsl:when>
      <xsl:when test="@bf:class">
        <br><xsl:call-template name="bf:attributes"/></br>
      </xsl:when>
      <xsl:otherwise>
        <br class="tei-lb"><xsl:apply-templates select="@*" mode="bf:attributes"/></br>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:if test="@bf:divides-word">
      <span class="bf-joint" data-views="normalised"/>
    </xsl:if>
    <xsl:if test="@n">
      <xsl:call-template name="bp:line-number"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="bp:line-number" as="element()?">
    <xsl:if test="(@type = 'verse' or matches(@n, '^\d*[05]$')) and not(ancestor::l or following-sibling::*[1][self::l])">
      <span class="bf-line-number" data-n="{@n}">
        <xsl:apply-templates select="@bf:views" mode="bf:attributes"/>
      </span>
    </xsl:if>
  </xsl:template>

  <xsl:template match="milestone" as="element()">
    <span>
      <xsl:call-template name="bf:attributes"/>
      <xsl:for-each select="@unit, @n">
        <xsl:attribute name="data-{name()}" select="."/>
      </xsl:for-each>
    </span>
  </xsl:template>

  <xsl:template match="milestone/@bf:data-ornament" mode="bf:attributes" as="attribute()+">
    <xsl:attribute name="data-ornament" select="."/>
    <xsl:attribute name="role" select="'separator'"/>
  </xsl:template>

  <!-- Some editions write ruby with span, as HTML does. -->
  <xsl:template match="ruby[rt][not(@bf:holds-blocks)] | span[@type = 'ruby'][span/@type = 'rt']" as="element()">
    <xsl:variable name="glosses" as="element()*" select="rt | rp | span[@type = ('rt', 'rp')]"/>
    <ruby>
      <xsl:call-template name="bf:attributes"/>
      <xsl:variable name="children" as="node()*">
        <xsl:call-template name="bf:children"/>
      </xsl:variable>
      <xsl:apply-templates select="$children except $glosses"/>
      <xsl:for-each select="$children intersect $glosses">
        <xsl:element name="{if (self::rp or @type = 'rp') then 'rp' else 'rt'}">
          <xsl:call-template name="bf:attributes"/>
          <xsl:apply-templates/>
        </xsl:element>
      </xsl:for-each>
    </ruby>
  </xsl:template>

</xsl:stylesheet>
