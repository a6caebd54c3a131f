<?xml version="1.0" encoding="UTF-8"?>
<!-- The commonest elements, where they have only their usual marks. These rules spare them the tests of all others,
     and the calls of bf:attributes and bf:content. They must give the same HTML as the general rules. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="w[not(@bf:*)]" _priority="{$bp:priority-plain}" as="element()">
    <span class="tei-w"><xsl:apply-templates select="@*" mode="bf:attributes"/><xsl:apply-templates/></span>
  </xsl:template>

  <xsl:template match="pc[not(@bf:*)]" _priority="{$bp:priority-plain}" as="element()">
    <span class="tei-pc"><xsl:apply-templates select="@*" mode="bf:attributes"/><xsl:apply-templates/></span>
  </xsl:template>

  <xsl:template match="(hi | s[not(@n)] | date[node()] | term | rs)[not(@bf:*)]" _priority="{$bp:priority-plain}" as="element()">
    <span class="tei-{local-name()}"><xsl:apply-templates select="@*" mode="bf:attributes"/><xsl:apply-templates/></span>
  </xsl:template>

  <xsl:template match="add[not(@bf:*)]" _priority="{$bp:priority-plain}" as="element()">
    <ins class="tei-add"><xsl:apply-templates select="@*" mode="bf:attributes"/><xsl:apply-templates/></ins>
  </xsl:template>

  <xsl:template match="del[count(@bf:*) = count(@bf:views)]" _priority="{$bp:priority-plain}" as="element()">
    <del class="tei-del"><xsl:apply-templates select="@*" mode="bf:attributes"/><xsl:apply-templates/></del>
  </xsl:template>

  <xsl:template match="(persName | placeName | orgName | name | rs | term)[@bf:link][@bf:id][count(@bf:*) = 2][normalize-space()]"
                _priority="{$bp:priority-plain}" as="element()">
    <xsl:variable name="link" as="map(*)?" select="$bf:links(string(@bf:link))"/>
    <xsl:choose>
      <xsl:when test="$link?card">
        <a href="{$bf:root}{$link?href}" class="tei-{local-name()}" data-card="{bp:card($link)}">
          <xsl:apply-templates select="@*" mode="bf:attributes"/>
          <xsl:apply-templates/>
        </a>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="l[not(@part)][count(@bf:*) = count((@bf:block[. = 'yes'], @bf:id, @bf:label, @bf:shows-number))]"
                _priority="{$bp:priority-plain}" as="element()">
    <div class="tei-l">
      <xsl:apply-templates select="@*" mode="bf:attributes"/>
      <xsl:call-template name="bp:margin-links">
        <xsl:with-param name="label" as="xs:string?" select="@bf:label"/>
      </xsl:call-template>
      <xsl:apply-templates/>
    </div>
  </xsl:template>

  <xsl:template match="p[not(@n)][count(@bf:*) = count((@bf:block, @bf:id, @bf:part))]" _priority="{$bp:priority-plain}" as="element()">
    <p class="tei-p">
      <xsl:apply-templates select="@*" mode="bf:attributes"/>
      <xsl:call-template name="bp:margin-links"/>
      <xsl:apply-templates/>
    </p>
  </xsl:template>

</xsl:stylesheet>
