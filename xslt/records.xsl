<?xml version="1.0" encoding="UTF-8"?>
<!-- Headers and other descriptions, as labelled fields. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="*[@bf:block = 'field'][not(self::p | self::ab | self::head)]" _priority="{$bp:priority-surround}" as="node()*">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="label" as="xs:string?" select="bp:field-label(.)[bp:begins-in(current(), $bp:part)]"/>
    <xsl:choose>
      <xsl:when test="not(@bf:split or bp:has-content(.))">
        <xsl:call-template name="bf:anchors"/>
      </xsl:when>
      <xsl:when test="empty($label)">
        <xsl:next-match/>
      </xsl:when>
      <xsl:otherwise>
        <div class="{if (*/@bf:block = 'field' or *[self::listWit | self::listPerson | self::witness | self::person])
                     then 'bf-group' else 'bf-field'}">
          <div class="bf-label">{$label}</div>
          <div><xsl:next-match/></div>
        </div>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="bp:has-content" as="xs:boolean">
    <xsl:param name="field" as="element()"/>
    <xsl:sequence select="exists($field/descendant::text()[normalize-space()][not(ancestor::*/@bf:aside = 'silent')])
                          or $field/descendant-or-self::*/(bp:shown-attributes(.), self::relation/@name, @bf:shown, @bf:stands-for, @bf:src, @bf:call, @bf:link[contains(., '://') or exists($bf:links(.))])"/>
  </xsl:function>

  <xsl:function name="bp:field-label" as="xs:string?">
    <xsl:param name="field" as="element()"/>
    <xsl:variable name="key" as="xs:string" select="'element.' || local-name($field)"/>
    <xsl:variable name="typed" as="xs:string?" select="$field/@type ! $bf:labels($key || '_' || .)"/>
    <xsl:choose>
      <xsl:when test="$typed">{$typed}</xsl:when>
      <!-- An entry's first name is its heading. -->
      <xsl:when test="$field/../@bf:entry and not($field/preceding-sibling::*) and ends-with($key, 'Name')"/>
      <xsl:when test="$field/self::idno/@type">{$field/@type}</xsl:when>
      <xsl:when test="$field/self::respStmt/resp"/>
      <xsl:when test="$field/(self::msItem | self::msPart)/@n">{$bf:labels($key)} {$field/@n}</xsl:when>
      <xsl:when test="$field/self::change">{($field/@when, $field/@n, bf:label($key))[1]}</xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$bf:labels($key)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="respStmt[@bf:block = 'field'][resp]" as="element()">
    <div>
      <xsl:call-template name="bf:attributes">
        <xsl:with-param name="class" as="xs:string" select="'bf-field'"/>
      </xsl:call-template>
      <div class="bf-label"><xsl:apply-templates select="resp"/></div>
      <div><xsl:apply-templates select="node() except resp"/></div>
    </div>
  </xsl:template>

  <!-- Tables of characters and categories are long and technical, so they are folded away. -->
  <xsl:template match="(charDecl | taxonomy[not(parent::taxonomy)] | appInfo | revisionDesc)[@bf:block = 'field'][not(@bf:split)]"
                _priority="{$bp:priority-folded-field}" as="element()">
    <details class="bf-group">
      <summary class="bf-label">{bf:label('element.' || local-name())}{self::taxonomy/@xml:id ! (': ' || .)}</summary>
      <xsl:call-template name="bf:element"/>
    </details>
  </xsl:template>

</xsl:stylesheet>
