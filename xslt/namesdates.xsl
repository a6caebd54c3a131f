<?xml version="1.0" encoding="UTF-8"?>
<!-- The entries of lists of people, places and organisations. Names in the text are links: see linking.xsl. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="*[@bf:entry][not(@bf:link)]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="class" as="xs:string" select="'bf-listed'"/>
      <xsl:with-param name="before" as="element()?" select="(@n, @xml:id)[1][not(normalize-space(..))] ! bf:sign(.)"/>
      <xsl:with-param name="after" as="element()?">
        <xsl:for-each select="@xml:id ! $bf:links('entry ' || .)">
          <a class="bf-mentions-link bf-sign" href="{$bf:root}{?href}">{bf:label('mentions')}</a>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- An empty name or reference shows the name of what it points to, else its identifier. -->
  <xsl:template match="*[@bf:stands-for]" _priority="{$bp:priority-special-case}" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="link" as="map(*)?" select="$bf:links(string(@bf:link))"/>
    <xsl:variable name="href" as="xs:string?" select="bf:href(@bf:link, $bp:part?page)"/>
    <xsl:element name="{if ($href) then 'a' else 'span'}">
      <xsl:call-template name="bf:attributes">
        <xsl:with-param name="class" as="xs:string?" select="'bf-block'[current()/@bf:block]"/>
      </xsl:call-template>
      <xsl:if test="$href">
        <xsl:attribute name="href" select="$href"/>
      </xsl:if>
      <xsl:if test="$link?card">
        <xsl:attribute name="data-card" select="$link?card"/>
      </xsl:if>
      <xsl:sequence select="bp:empty-link(., ($link?label[.], @bf:stands-for)[1], ())"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="relation[not(normalize-space())]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()">
        <span class="bf-sign">
          <xsl:variable name="relation" as="element()" select="."/>
          <!-- A record need not say of each relation that it is its own. -->
          <xsl:variable name="is-own" as="xs:boolean" select="@name and replace(@active, '^#', '') = ancestor::TEI[1]/@xml:id"/>
          <xsl:for-each select="@active[not($is-own)], @name, @passive, @mutual">
            <xsl:if test="position() > 1"> – </xsl:if>
            <xsl:value-of select="self::attribute(name) ! bp:code-in-words(.)"/>
            <xsl:for-each select="tokenize(.[not(self::attribute(name))])">
              <xsl:if test="position() > 1">, </xsl:if>
              <xsl:variable name="name" as="xs:string" select="bp:party(., $relation)"/>
              <xsl:variable name="href" as="xs:string?"
                            select="($bf:links('party ' || .)[?label = $name]?href[.] ! ($bf:root || .), .[matches(., '^https?://')])[1]"/>
              <xsl:choose>
                <xsl:when test="$href and not($relation/ancestor-or-self::*/@bf:link)"><a href="{$href}">{$name}</a></xsl:when>
                <xsl:otherwise>{$name}</xsl:otherwise>
              </xsl:choose>
            </xsl:for-each>
          </xsl:for-each>
        </span>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- saws:formsPartOf becomes "forms part of", and crm:P129_is_about "is about". -->
  <xsl:function name="bp:code-in-words" as="xs:string">
    <xsl:param name="code" as="xs:string"/>
    <xsl:variable name="name" as="xs:string" select="replace($code, '^[\w-]+:([A-Z]+\d+[a-z]?_)?(\p{L})', '$2')"/>
    <xsl:variable name="words" as="xs:string" select="translate(replace($name, '(\p{Ll})(\p{Lu})', '$1 $2'), '_', ' ')"/>
    <xsl:sequence select="if (matches($name, '^\p{Ll}\w*$')) then lower-case($words) else translate($name, '_', ' ')"/>
  </xsl:function>

  <!-- A library may hold its coordinates, town and country, without punctuation. -->
  <xsl:template match="repository/location[geo][count(*) = 1][not(text()[normalize-space()])]" as="element()">
    <span>
      <xsl:call-template name="bf:attributes"/>
      <xsl:sequence select="bf:sign(' (')"/>
      <xsl:apply-templates select="geo"/>
      <xsl:sequence select="bf:sign(')')"/>
    </span>
  </xsl:template>

  <xsl:template match="repository/*[self::location or self::settlement or self::region]
                       [(following-sibling::node() except following-sibling::text()[not(normalize-space())])[1]
                        [self::settlement or self::region or self::country]]"
                _priority="{$bp:priority-special-case}" as="item()+">
    <xsl:next-match/>
    <xsl:sequence select="bf:sign(',')"/>
  </xsl:template>

  <!-- The members of a corpus may repeat an id, so the relation's own document is asked first. -->
  <xsl:function name="bp:party" as="xs:string">
    <xsl:param name="pointer" as="xs:string"/>
    <xsl:param name="relation" as="element()"/>
    <xsl:variable name="own" as="xs:string" select="bp:name-at($pointer, $relation)"/>
    <xsl:sequence select="($bf:links('party ' || $pointer)?label[.][ends-with($pointer, $own)], $own)[1]"/>
  </xsl:function>

  <xsl:template match="(dateline | opener | closer)/date[@when][not(node() or @bf:shown)]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()" select="bf:sign('[' || @when || ']')"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="(date | time)/@when" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="title" select="."/>
  </xsl:template>

</xsl:stylesheet>
