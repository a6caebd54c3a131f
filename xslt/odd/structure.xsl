<?xml version="1.0" encoding="UTF-8"?>
<!-- The behaviours that make blocks. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match=".[?behaviour = ('block', 'body', 'document', 'metadata', 'section')]" mode="bp:behaviour" as="element()">
    <xsl:variable name="is-division" as="xs:boolean" select="?is-main and bp:is-division(?element)"/>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="if (?behaviour = 'section') then 'section' else 'div'"/>
      <xsl:with-param name="class" as="xs:string?"
                      select="'bf-division'[$is-division][not(current()?element/(self::body | self::front | self::back))]"/>
      <xsl:with-param name="content" as="item()*">
        <xsl:for-each select="?element[$is-division]">
          <xsl:call-template name="bp:supplied-heading"/>
        </xsl:for-each>
        <xsl:call-template name="bp:show"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match=".[?behaviour = ('paragraph', 'listItem', 'row', 'title')]" mode="bp:behaviour" as="element()">
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string"
                      select="map {'paragraph': 'p', 'listItem': 'li', 'row': 'tr', 'title': 'div'}(?behaviour)"/>
      <xsl:with-param name="class" as="xs:string?" select="'bf-document-title'[current()?behaviour = 'title']"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The document's title is the page's first level, so level 1 is h2. -->
  <xsl:template match=".[?behaviour = 'heading']" mode="bp:behaviour" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="level" as="xs:integer"
                  select="(bp:string(., 'level')[matches(., '^\d{1,4}$')] ! (xs:integer(.) + 1),
                           bp:level(?element/(self::head/.., .)[1], $bp:part))[1]"/>
    <xsl:variable name="content" as="item()*">
      <xsl:call-template name="bp:show"/>
    </xsl:variable>
    <xsl:variable name="is-heading" as="xs:boolean" select="not($bf:column) and exists($content[normalize-space()])"/>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string"
                      select="if ($is-heading) then 'h' || max((2, min((6, $level)))) else 'div'"/>
      <xsl:with-param name="class" as="xs:string" select="'bf-heading'"/>
      <xsl:with-param name="attributes" as="attribute()?">
        <xsl:if test="$is-heading"><xsl:attribute name="bp:level" select="$level"/></xsl:if>
      </xsl:with-param>
      <xsl:with-param name="content" as="item()*" select="$content"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match=".[?behaviour = ('list', 'table')]" mode="bp:behaviour" as="element()">
    <xsl:variable name="heads" as="element()*" select="?element[bp:content(current())[. instance of element()] intersect (., head)]/head"/>
    <xsl:variable name="is-ordered" as="xs:boolean"
                  select="tokenize((bp:string(., 'type')[.], ?element/(@rend || ' ' || @type))[1]) = ('numbered', 'ordered', 'lettered')"/>
    <xsl:variable name="members" as="item()*">
      <xsl:call-template name="bp:show">
        <xsl:with-param name="without" as="element()*" select="$heads"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="'div'"/>
      <xsl:with-param name="class" as="xs:string" select="'tei-' || ?behaviour"/>
      <xsl:with-param name="attributes" as="attribute()?" select="bp:attribute('tabindex', '0'[current()?behaviour = 'table'])"/>
      <xsl:with-param name="content" as="item()*">
        <xsl:apply-templates select="$heads"/>
        <xsl:element name="{if (?behaviour = 'table') then 'table' else if ($is-ordered) then 'ol' else 'ul'}">
          <xsl:sequence select="$members"/>
        </xsl:element>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match=".[?behaviour = 'cell']" mode="bp:behaviour" as="element()">
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="bp:cell-tag(?element)"/>
      <xsl:with-param name="class" as="xs:string" select="'tei-cell'"/>
      <xsl:with-param name="attributes" as="attribute()*" select="bp:span-attributes(?element)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match=".[?behaviour = ('figure', 'cit')]" mode="bp:behaviour" as="element()">
    <xsl:variable name="is-figure" as="xs:boolean" select="?behaviour = 'figure'"/>
    <xsl:variable name="caption" as="item()*" select="?params(if ($is-figure) then 'title' else 'source')"/>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="if ($is-figure) then 'figure' else 'blockquote'"/>
      <xsl:with-param name="class" as="xs:string?" select="'tei-figure'[$is-figure]"/>
      <xsl:with-param name="content" as="item()*">
        <xsl:call-template name="bp:show">
          <xsl:with-param name="without" as="item()*" select="$caption"/>
        </xsl:call-template>
        <xsl:if test="exists($caption)">
          <xsl:element name="{if ($is-figure) then 'figcaption' else 'cite'}">
            <xsl:attribute name="class" select="if ($is-figure) then 'bf-caption' else 'bf-source'"/>
            <xsl:call-template name="bp:show">
              <xsl:with-param name="items" as="item()*" select="$caption"/>
            </xsl:call-template>
          </xsl:element>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- The note is written beside its call, and custom/finish.xsl moves it under the text. -->
  <xsl:template match=".[?behaviour = 'note']" mode="bp:behaviour" as="element()*">
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="place" as="xs:string" select="bp:string(., 'place')"/>
    <xsl:variable name="label" as="xs:string" select="bp:string(., 'label')"/>
    <xsl:variable name="is-in-place" as="xs:boolean"
                  select="$place = 'inline' or ?element/(@bf:block = 'field' or ancestor::teiHeader or @bf:split or @bf:data-in-text
                                                         or self::note[not(@bf:call)]/ancestor::app)"/>
    <xsl:variable name="note" as="element()">
      <xsl:call-template name="bp:model-element">
        <xsl:with-param name="tag" as="xs:string" select="if ($is-in-place and not(?element/@bf:block)) then 'span' else 'div'"/>
        <xsl:with-param name="attributes" as="attribute()?">
          <xsl:if test="$place"><xsl:attribute name="data-place" select="$place"/></xsl:if>
        </xsl:with-param>
      </xsl:call-template>
    </xsl:variable>
    <xsl:variable name="key" as="xs:string"
                  select="$bf:column || '-' || ?element ! (self::note/@bf:call, bp:position-in(., $bp:part))[1]
                          || ('-' || ?origin)[not(current()?is-main)]"/>
    <xsl:variable name="counted" as="xs:boolean"
                  select="not($label or $bf:column and ?element/self::note/@bf:call)"/>
    <xsl:variable name="shown" as="xs:string" select="string(($label[.], ?element/@bf:call, '*')[1])"/>
    <xsl:choose>
      <xsl:when test="$is-in-place">
        <xsl:sequence select="$note"/>
      </xsl:when>
      <!-- A model that fetches a moved stand-off note finds nothing, and makes no call: that note has its own. -->
      <xsl:when test="not($bp:quoted) and exists(bp:content(.))">
        <a class="bf-call" id="bf-call{$key}" href="#bf-note{$key}" role="doc-noteref" data-n="{$shown}"
           aria-label="{bf:label('note')} {$shown}" bp:counted="{$counted}"/>
        <bp:note>
          <li class="bf-note" id="bf-note{$key}">
            <a class="bf-back" href="#bf-call{$key}" role="doc-backlink" bp:counted="{$counted}"
               aria-label="{bf:label('back_to_text')} {$shown}">{$shown}</a>
            <xsl:text> </xsl:text>
            <xsl:sequence select="$note"/>
          </li>
        </bp:note>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- Unlike generate-id(), the same in every build. -->
  <xsl:function name="bp:position-in" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:sequence select="'p' || $part?number || '.'
                          || string-join($element/ancestor-or-self::*[not(@bf:split)] ! count(preceding-sibling::*), '.')"/>
  </xsl:function>

</xsl:stylesheet>
