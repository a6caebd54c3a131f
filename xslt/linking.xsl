<?xml version="1.0" encoding="UTF-8"?>
<!-- Links. One that leads nowhere is left as text. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:include href="analysis.xsl"/>

  <!-- The href for a link key, from the page being rendered. -->
  <xsl:function name="bf:href" as="xs:string?">
    <xsl:param name="key" as="xs:string?"/>
    <xsl:param name="page" as="xs:string?"/>
    <xsl:variable name="found" as="xs:string?" select="$key ! $bf:links(.) ! ?href"/>
    <xsl:sequence select="if ($found and $page and starts-with($found, $page || '#')) then '#' || substring-after($found, '#')
                          else if ($found) then $bf:root || $found
                          else if (starts-with($key, '/media/')) then $bf:root || substring($key, 2)
                          else $key[matches(., '^(https?://|ftp://|mailto:|tel:)', 'i')]"/>
  </xsl:function>

  <!-- Shortens a long web URL to its host, and any other long pointer to its last step. -->
  <xsl:function name="bp:shortened-url" as="xs:string">
    <xsl:param name="url" as="xs:string"/>
    <xsl:sequence select="if (string-length($url) le 70) then replace($url, '^#(.)', '$1')
                          else if (matches($url, '^https?://[^/]+/') and not(contains($url, '.xml#')))
                          then replace($url, '^https?://([^/]+).*', '$1/…', 's')
                          else replace($url, '^.*/(.)', '$1')"/>
  </xsl:function>

  <!-- What an empty link shows: a name, set apart if a word touches it; an address in a reference; else a sign. -->
  <xsl:function name="bp:empty-link" as="element()">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="name" as="xs:string?"/>
    <xsl:param name="url" as="xs:string?"/>
    <xsl:variable name="is-reference" as="xs:boolean"
                  select="not($element/ancestor::text or $element/ancestor::sourceDoc)
                          or exists($element/ancestor::*[self::note or self::bibl or self::biblStruct or self::witness or self::msDesc or @bf:entry])"/>
    <xsl:variable name="touches-word" as="xs:boolean"
                  select="matches(string($element/preceding-sibling::node()[1]), '[\p{L}\p{M}]$')
                          or matches(string($element/following-sibling::node()[1]), '^\p{L}')"/>
    <xsl:variable name="calls-note" as="xs:boolean"
                  select="exists(key('bp:by-id', substring-after($element/@target, '#'), root($element))/self::note)"/>
    <xsl:choose>
      <xsl:when test="$name and ($is-reference or $calls-note or not($touches-word))">
        <xsl:sequence select="bf:sign($name)"/>
      </xsl:when>
      <xsl:when test="$name">
        <span class="bf-sign bf-link-name">{$name}</span>
      </xsl:when>
      <xsl:when test="$element/parent::bibl and matches($url, '^\p{Ll}+:\p{Lu}[^\s:/#]*$')">
        <!-- A key of a bibliography outside the edition: bib:Roques1952Graal becomes Roques 1952 Graal. -->
        <xsl:sequence select="bf:sign(substring-after($url, ':') => replace('(\p{L})(\d{4})', '$1 $2') => replace('(\d{4})(\p{Lu})', '$1 $2'))"/>
      </xsl:when>
      <xsl:when test="$url and $is-reference">
        <xsl:sequence select="bf:sign(bp:shortened-url($url))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="title" as="xs:string" select="($url[.], '→')[1]"/>
        <span class="bf-sign bf-link-sign" role="img" aria-label="{$title}" title="{$title}"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="*[@bf:link][not(self::pb)] | ptr" _priority="{$bp:priority-link}" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="href" as="xs:string?" select="bf:href(@bf:link, $bp:part?page)"/>
    <xsl:variable name="link" as="map(*)?" select="@bf:link ! $bf:links(string())"/>
    <xsl:variable name="name" as="xs:string"
                  select="string(($link?label[.], @cRef, @target ! bp:shortened-url(.), '→')[1])"/>
    <xsl:variable name="is-empty" as="xs:boolean" select="not(* or normalize-space() or @bf:shown)"/>
    <xsl:variable name="target" as="attribute()*">
      <xsl:attribute name="href" select="$href"/>
      <xsl:if test="$link?card">
        <xsl:attribute name="data-card" select="bp:card($link)"/>
      </xsl:if>
    </xsl:variable>
    <!-- A link may not hold another, so the outer one stands after its text. -->
    <xsl:variable name="is-outer" as="xs:boolean" select="@bf:holds-links or @bf:holds-blocks"/>
    <xsl:element name="{if ($href and not($is-outer)) then 'a' else if (@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes">
        <xsl:with-param name="class" as="xs:string?" select="if (self::ptr and key('bp:by-id', substring-after(@target, '#'))/self::note) then 'rend-sup' else 'bf-block'[current()/@bf:block]"/>
      </xsl:call-template>
      <xsl:sequence select="$target[$href and not($is-outer)]"/>
      <xsl:if test="$href and not($is-outer or $is-empty or normalize-space())">
        <xsl:attribute name="aria-label" select="$name"/>
      </xsl:if>
      <xsl:call-template name="bf:content"/>
      <xsl:if test="$is-empty and ($href or @target or @cRef)">
        <xsl:sequence select="bp:empty-link(., ($link?label[.], @cRef)[1], @target)"/>
      </xsl:if>
      <xsl:if test="$href and $is-outer">
        <a class="bf-outer-link" aria-label="{$name}"><xsl:sequence select="$target"/></a>
      </xsl:if>
    </xsl:element>
  </xsl:template>

  <!-- A citation that has only pages names its work by its pointer. -->
  <xsl:template match="bibl[@corresp][citedRange | biblScope][not(* except (citedRange | biblScope) or text()[normalize-space()])]"
                _priority="{$bp:priority-citation}" as="item()+">
    <xsl:sequence select="bf:sign(replace(tokenize(@corresp)[1], '^.*#', '') || ' ')"/>
    <xsl:next-match/>
  </xsl:template>

  <!-- Lists of editions, translations and studies are often told apart only by their @type. -->
  <xsl:template match="listBibl[@type][bibl | biblStruct][not(head)][parent::div/@type = 'bibliography' or ../listBibl/@type != @type]"
                as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()?">
        <xsl:if test="bp:begins-in(., $bp:part) and not(ancestor::teiHeader)">
          <span class="bf-list-type bf-sign">{bp:code-in-words(@type)}</span>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- A sentence and its translation may be written without a space between them. -->
  <xsl:template match="seg[@xml:lang != preceding-sibling::node()[1]/self::seg[matches(., '[.!?]$')]/@xml:lang]"
                _priority="{$bp:priority-special-case}" as="item()+">
    <xsl:sequence select="bf:sign(' ')"/>
    <xsl:next-match/>
  </xsl:template>

  <!-- The number of a verse or paragraph links to itself; a second link leads to the parallel text. -->
  <xsl:template name="bp:margin-links" as="element()*">
    <xsl:param name="label" as="xs:string?"/>
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="html-id" as="xs:string?" select="(@bf:id, @xml:id)[1]"/>
    <xsl:if test="$html-id and not($bf:column or $bp:quoted) and (not(@bf:split) or bp:begins-in(., $bp:part))">
      <xsl:if test="$label">
        <a class="bf-number{' is-shown'[current()/@bf:shows-number or not(current()/self::l)]}"
           href="#{encode-for-uri($html-id)}" data-n="{$label}" tabindex="-1" aria-hidden="true"/>
      </xsl:if>
      <xsl:for-each select="$bf:links('compare ' || $html-id)">
        <a class="bf-compare" href="{$bf:root}{?href}" title="{bf:label('compare')}" tabindex="-1" aria-hidden="true"/>
      </xsl:for-each>
    </xsl:if>
  </xsl:template>

</xsl:stylesheet>
