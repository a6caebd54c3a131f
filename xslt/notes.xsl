<?xml version="1.0" encoding="UTF-8"?>
<!-- Notes: a call in the text and the note under it. Scripts move them to the margin. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:mode name="bf:under-text" on-no-match="deep-skip"/>

  <xsl:template match="note[@bf:call]" name="bp:note-call" as="element()?">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:if test="not($bp:quoted)">
      <xsl:variable name="label" as="xs:string" select="bp:note-label(., $bp:part)"/>
      <a class="bf-call" id="bf-call{$bf:column}-{@bf:call}" href="#bf-note{$bf:column}-{@bf:call}"
         role="doc-noteref" data-n="{$label}" aria-label="{bf:label('note')} {$label}">
        <xsl:if test="preceding-sibling::node()[1]/self::note/@bf:call">
          <xsl:attribute name="data-follows"/>
        </xsl:if>
      </a>
    </xsl:if>
  </xsl:template>

  <!-- An end note has the label of its call, unless its own text begins with that. A bare letter may be a word. -->
  <xsl:template match="note[@bf:label][not(@bf:call)]" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="opening" as="xs:string?" select="(descendant::text()[normalize-space()])[1] ! tokenize(.)[1]"/>
    <xsl:variable name="has-label" as="xs:boolean"
                  select="translate($opening, '.()[]', '') = translate(@bf:label, '.()[]', '')
                          and (exists(label) or not(matches($opening, '^\p{L}+$')))"/>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()?">
        <xsl:if test="bp:begins-in(., $bp:part) and not($has-label)">
          <xsl:variable name="back" as="xs:string?" select="bf:href(@bf:called-from, $bp:part?page)"/>
          <span class="bf-note-label bf-sign">
            <xsl:choose>
              <xsl:when test="$back">
                <a href="{$back}" role="doc-backlink" aria-label="{bf:label('back_to_text')} {@bf:label}">{@bf:label}</a>
              </xsl:when>
              <xsl:otherwise>{@bf:label}</xsl:otherwise>
            </xsl:choose>
            <xsl:text> </xsl:text>
          </span>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="note" mode="bf:under-text" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="label" as="xs:string" select="bp:note-label(., $bp:part)"/>
    <li class="bf-note" id="bf-note{$bf:column}-{@bf:call}">
      <a class="bf-back" href="#bf-call{$bf:column}-{@bf:call}" role="doc-backlink"
         aria-label="{bf:label('back_to_text')} {$label}">{$label}</a>
      <xsl:text> </xsl:text>
      <xsl:call-template name="bf:element">
        <xsl:with-param name="tag" as="xs:string" select="'div'"/>
      </xsl:call-template>
    </li>
  </xsl:template>

  <!-- Notes are numbered by page, but in a parallel text they keep their number in the file. -->
  <xsl:function name="bp:note-label" as="xs:string">
    <xsl:param name="note" as="element(note)"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:sequence select="string(($note/@n[string-length() le 5][string()], $note/@bf:call[$bf:column],
                                  count($part?notes[. &lt;&lt; $note]) + 1)[1])"/>
  </xsl:function>

</xsl:stylesheet>
