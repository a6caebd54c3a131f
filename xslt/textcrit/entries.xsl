<?xml version="1.0" encoding="UTF-8"?>
<!-- An entry of the apparatus: its number, its lemma and its variants. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="app" mode="bf:under-text" as="element()">
    <li class="bf-entry" id="{bp:entry-id(@bf:call)}">
      <!-- An entry runs in the direction of its text, which need not be that of the page. -->
      <xsl:apply-templates select="ancestor-or-self::*[@bf:dir][1]/@bf:dir" mode="bf:attributes"/>
      <a class="bf-back" href="#{bp:entry-id(@bf:call)}-call" role="doc-backlink"
         aria-label="{bf:label('back_to_text')} {bp:reference(.)}">{bp:reference(.)}</a>
      <xsl:text>&#160;</xsl:text>
      <xsl:call-template name="bp:entry"/>
      <xsl:for-each select="$bf:links('words ' || @bf:call)">
        <a class="bf-to-words bf-sign" href="{$bf:root}{?href}">{bf:label('collation.words')}</a>
      </xsl:for-each>
    </li>
  </xsl:template>

  <!-- An entry inside a variant, or one that is tied to no place in the text. -->
  <xsl:template match="app" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="href" as="xs:string?" select="bf:href(@bf:cited-line, $bp:part?page)"/>
    <xsl:variable name="is-inner" as="xs:boolean" select="exists(ancestor::rdg | ancestor::lem)"/>
    <xsl:element name="{if (@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes">
        <xsl:with-param name="class" as="xs:string" select="if ($is-inner) then 'bf-inner-entry' else 'bf-entry'"/>
      </xsl:call-template>
      <xsl:sequence select="bf:sign('(')[$is-inner]"/>
      <xsl:for-each select="(@loc, @n)[1][not($is-inner)]">
        <xsl:choose>
          <xsl:when test="$href"><a class="bf-back bf-sign" href="{$href}">{.}</a></xsl:when>
          <xsl:otherwise><span class="bf-back bf-sign">{.}</span></xsl:otherwise>
        </xsl:choose>
        <xsl:text> </xsl:text>
      </xsl:for-each>
      <xsl:call-template name="bp:entry"/>
      <xsl:sequence select="bf:sign(')')[$is-inner]"/>
    </xsl:element>
  </xsl:template>

  <!-- lemma sigla] variant sigla; variant sigla -->
  <xsl:template name="bp:entry" as="node()*">
    <xsl:variable name="is-called" as="xs:boolean" select="exists(@bf:call)"/>
    <xsl:variable name="groups" as="element()*" select=".//rdgGrp[ancestor::*[not(self::rdgGrp)][1] is current()]"/>
    <xsl:variable name="items" as="node()*" select="(., $groups)/node()[not(self::rdgGrp)][normalize-space() or self::*[not(self::note) or * or @xml:id]]"/>
    <xsl:variable name="lemma" as="element()?" select="($items[@bf:base][$is-called], $items[self::lem])[1]"/>
    <xsl:variable name="variants" as="element()*" select="$items[bp:stands-apart(.)] except $lemma"/>
    <!-- With no variant, the notes are what the entry has to say, and follow the bracket. -->
    <xsl:variable name="remarks" as="node()*"
                  select="$items[. >> $lemma][not(bp:stands-apart(.) or bp:introduces(.))][$variants or self::wit or self::witDetail]
                                [preceding-sibling::*[bp:stands-apart(.)][1] is $lemma]"/>
    <xsl:variable name="rest" as="node()*" select="$items except ($lemma, $remarks)"/>
    <!-- Words where the text has none, if no witness is named for their absence or the editor calls them added. -->
    <xsl:variable name="is-addition" as="xs:boolean"
                  select="$is-called and not(string(@bf:quote) or @bf:stand-off = '' or $lemma/* or $remarks)
                          and exists($items[self::rdg][normalize-space()])
                          and (not($lemma/@bf:sigla) or (every $one in $variants satisfies $one/(@type = 'addition' or @subtype = 'moved-here')))"/>
    <xsl:variable name="is-placeholder" as="xs:boolean"
                  select="exists($lemma[bp:is-empty(.)][not(@bf:sigla)]) and not(string(@bf:quote) or $variants or $remarks)"/>
    <xsl:variable name="shows-lemma" as="xs:boolean"
                  select="not($is-addition or $is-placeholder) and ($lemma or string(@bf:quote))"/>
    <xsl:call-template name="bf:anchors">
      <xsl:with-param name="of" as="element()*"
                      select="$groups[not($is-called and .//@bf:base and not(@bf:aside))], $lemma[not($shows-lemma or @bf:base and $is-called)]"/>
    </xsl:call-template>
    <xsl:if test="$is-addition">
      <span class="bf-omitted">{bf:label('added')}</span>
      <xsl:text> </xsl:text>
    </xsl:if>
    <xsl:if test="$shows-lemma">
      <xsl:variable name="is-alone" as="xs:boolean" select="$lemma/self::rdg/@bf:sigla and string(@bf:quote) and not($variants)"/>
      <xsl:call-template name="bp:lemma">
        <xsl:with-param name="lemma" as="element()?" select="$lemma"/>
      </xsl:call-template>
      <xsl:apply-templates select="$remarks" mode="bp:reading"/>
      <xsl:sequence select="bf:sign('] ')[$rest or $is-alone]"/>
      <xsl:if test="$is-alone">
        <span class="bf-omitted">{bf:label('omitted_by_others')}</span>
      </xsl:if>
    </xsl:if>
    <xsl:call-template name="bp:variants">
      <xsl:with-param name="items" as="node()*" select="$rest"/>
      <xsl:with-param name="bp:is-addition" as="xs:boolean" select="$is-addition" tunnel="yes"/>
    </xsl:call-template>
    <xsl:for-each select="$lemma[$is-addition][@bf:sigla]">
      <xsl:call-template name="bp:not-added"/>
    </xsl:for-each>
  </xsl:template>

  <!-- A lemma that is in the text is quoted; any other is rendered here. -->
  <xsl:template name="bp:lemma" as="node()*">
    <xsl:param name="lemma" as="element()?"/>
    <xsl:choose>
      <xsl:when test="$lemma and not($lemma/@bf:base and @bf:call)">
        <xsl:apply-templates select="$lemma" mode="bp:reading"/>
      </xsl:when>
      <xsl:otherwise>
        <!-- The editor's signs belong to the lemma, and so does what has no words, such as a formula. -->
        <xsl:variable name="signs" as="element()*"
                      select="$lemma//(supplied | surplus | secl | gap | unclear | space | g[not(node() or @bf:shown)] | formula | *:math)
                              [not(ancestor::*[@bf:aside][. >> $lemma])]"/>
        <xsl:variable name="has-signs" as="xs:boolean"
                      select="exists($lemma[$signs][not(@bf:holds-blocks or .//app or contains(current()/@bf:quote, '…'))])"/>
        <xsl:for-each select="$lemma">
          <xsl:call-template name="bp:reading-label"/>
        </xsl:for-each>
        <span class="bf-quoted">
          <xsl:apply-templates select="$lemma[$has-signs]/node()[not(@bf:aside) or self::formula or self::*:math]">
            <xsl:with-param name="bp:quoted" as="xs:boolean" select="true()" tunnel="yes"/>
          </xsl:apply-templates>
          <xsl:value-of select="@bf:quote[not($has-signs)]"/>
        </span>
        <xsl:if test="not(string(@bf:quote) or $has-signs)">
          <span class="bf-omitted">{($lemma ! bp:absence(.), bf:label('omitted'))[1]}</span>
        </xsl:if>
        <xsl:for-each select="$lemma">
          <xsl:call-template name="bp:reading-type"/>
          <xsl:call-template name="bp:sigla"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A reading, or a detail on witnesses that have none of the readings. -->
  <xsl:function name="bp:stands-apart" as="xs:boolean">
    <xsl:param name="item" as="node()"/>
    <xsl:sequence select="exists($item[self::lem or self::rdg or self::witDetail[not(@bf:detail = 'remark')]])"/>
  </xsl:function>

  <!-- A note such as "fortasse", which stands before the reading that it points to. -->
  <xsl:function name="bp:introduces" as="xs:boolean">
    <xsl:param name="item" as="node()?"/>
    <xsl:sequence select="$item/self::note/@target = $item/following-sibling::*[1][self::rdg]/@xml:id ! ('#' || .)"/>
  </xsl:function>

  <xsl:function name="bp:entry-id" as="xs:string">
    <xsl:param name="number" as="xs:string"/>
    <xsl:sequence select="'bf-entry' || $bf:column || '-' || $number"/>
  </xsl:function>

  <!-- Where the text has no numbers, the entry has the sign of its call. -->
  <xsl:function name="bp:reference" as="xs:string">
    <xsl:param name="app" as="element(app)"/>
    <xsl:sequence select="string(($app/@bf:label, $app/@bf:after-verse ! (bf:label('after_verse') || ' ' || .), '°')[1])"/>
  </xsl:function>

</xsl:stylesheet>
