<?xml version="1.0" encoding="UTF-8"?>
<!-- What the scribe and the editor did to the text, with the signs of the Leiden conventions. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="supplied" as="element()">
    <xsl:variable name="signs" as="xs:string+"
                  select="if (@reason = ('omitted', 'omitted-in-original')) then ('⟨', '⟩')
                          else if (@reason = ('subaudible', 'explanation')) then ('(', ')')
                          else ('[', ']')"/>
    <xsl:variable name="is-lost" as="xs:boolean" select="$signs[1] = '['"/>
    <xsl:call-template name="bf:bracketed">
      <xsl:with-param name="open" as="xs:string" select="if ($is-lost and bp:loss-continues(., false())) then '' else $signs[1]"/>
      <xsl:with-param name="close" as="xs:string"
                      select="'?'[current()/@cert = 'low'] || (if ($is-lost and bp:loss-continues(., true())) then '' else $signs[2])"/>
    </xsl:call-template>
  </xsl:template>

  <!-- A restoration and a gap that touch share one pair of brackets. -->
  <xsl:function name="bp:loss-continues" as="xs:boolean">
    <xsl:param name="loss" as="element()"/>
    <xsl:param name="forwards" as="xs:boolean"/>
    <xsl:sequence select="$loss/@reason = 'lost' and exists(
                            $loss/(if ($forwards) then following-sibling::node()[1] else preceding-sibling::node()[1])
                                  [self::gap or self::supplied][@reason = 'lost'])"/>
  </xsl:function>

  <xsl:template match="gap" as="element()">
    <xsl:variable name="count" as="xs:integer?"
                  select="(@quantity, @extent)[matches(., '^\d{1,4}$')][1][starts-with(current()/@unit, 'char') or starts-with(current()/@unit, 'letter')] ! xs:integer(.)"/>
    <xsl:variable name="dots" as="xs:string"
                  select="if ($count and @precision = 'low') then '– ' || bf:label('circa') || ' ' || $count || ' –'
                          else if ($count le 8) then string-join((1 to $count) ! '.')
                          else if ($count) then '– ' || $count || ' –'
                          else if (@unit = 'line' and (@quantity or @atLeast) or @atLeast)
                               then '– ' || string-join((@quantity, @atLeast, @atMost), '–') || ' ' || @unit[. = 'line'] ! (bf:label('lines') || ' ') || '–'
                          else if (@reason = 'lost') then '– – –' else '…'"/>
    <xsl:variable name="is-bare" as="xs:boolean" select="@reason = 'illegible' and exists($count)"/>
    <span>
      <xsl:call-template name="bf:attributes"/>
      <xsl:attribute name="title" select="string-join((bf:label('gap'), @reason, normalize-space((@quantity, @extent)[1] || ' ' || @unit)[.]), ', ')"/>
      <!-- A description such as "•" or "〈…〉" is the edition's own sign. -->
      <xsl:if test="not(matches(normalize-space(desc[1]), '^[^\p{L}\p{N}]'))">
        <xsl:sequence select="bf:sign('['[not($is-bare or bp:loss-continues(current(), false()))] || $dots
                                      || ']'[not($is-bare or bp:loss-continues(current(), true()))])"/>
      </xsl:if>
      <xsl:call-template name="bf:content"/>
    </span>
  </xsl:template>

  <xsl:template match="gap[@bf:holds-blocks]" _priority="{$bp:priority-special-case}" as="element()">
    <xsl:call-template name="bf:bracketed">
      <xsl:with-param name="open" as="xs:string" select="'[…'"/>
      <xsl:with-param name="close" as="xs:string" select="']'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="gap[@bf:missing]" _priority="{$bp:priority-not-in-text}" as="element()">
    <span class="tei-gap bf-missing bf-sign">[{bf:label('missing_include')}: {@bf:missing}]</span>
  </xsl:template>

  <xsl:template match="surplus" as="element()">
    <xsl:call-template name="bf:bracketed">
      <xsl:with-param name="open" as="xs:string" select="'{'"/>
      <xsl:with-param name="close" as="xs:string" select="'}'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="secl" as="element()">
    <xsl:call-template name="bf:bracketed">
      <xsl:with-param name="open" as="xs:string" select="'['"/>
      <xsl:with-param name="close" as="xs:string" select="']'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="del[@rend = ('erasure', 'cross-strokes', 'slashes')][not(@bf:views or @bf:data-restored)]" _priority="{$bp:priority-special-case}" as="element()">
    <xsl:call-template name="bf:bracketed">
      <xsl:with-param name="open" as="xs:string" select="'⟦'"/>
      <xsl:with-param name="close" as="xs:string" select="'⟧'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="(del | add)[not(@bf:block)]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="tag" as="xs:string" select="if (self::del) then 'del' else 'ins'"/>
    </xsl:call-template>
  </xsl:template>

  <!-- EpiDoc writes D(is) as an expansion around the abbreviation. -->
  <xsl:template match="expan[abbr or ancestor::div/@type = 'edition' and not(parent::choice)]/ex" as="element()">
    <xsl:call-template name="bf:bracketed">
      <xsl:with-param name="open" as="xs:string" select="'('"/>
      <xsl:with-param name="close" as="xs:string" select="'?'[current()/@cert = 'low'] || ')'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="space | handShift" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="node()*">
        <xsl:attribute name="title" select="bf:label(local-name()), (@new, @scribe, @quantity, @extent)[1] ! replace(., '^#', ''), @unit"/>
        <xsl:sequence select="bf:sign('vac.')[current()/self::space/ancestor::div/@type = 'edition']"/>
        <xsl:for-each select="self::handShift[ancestor::div/@type = 'edition']/@new">
          <xsl:sequence select="bf:sign('(' || bf:label('hand') || ' ' || bp:hand-name(.) || ') ')"/>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- "#m2" and "#hand2" are both hand 2. -->
  <xsl:function name="bp:hand-name" as="xs:string">
    <xsl:param name="pointer" as="xs:string"/>
    <xsl:sequence select="replace(replace($pointer, '^.*#', ''), '^(m|h|hand)[-_]?(\d+)$', '$2')"/>
  </xsl:function>

  <!-- Of several alternatives of one kind the text takes the first; the others follow in superscript. -->
  <xsl:template match="(unclear | reg | corr | supplied | expan | orig | sic | seg)
                       [@bf:views = 'none'][node-name() = preceding-sibling::*/node-name()][normalize-space()]"
                _priority="{$bp:priority-alternative}" as="element()+">
    <xsl:next-match/>
    <span class="bf-sign bf-alternative"
          data-views="{if (self::reg | self::corr | self::expan) then 'normalised' else 'diplomatic facsimile'}">/{normalize-space()}</span>
  </xsl:template>

  <xsl:template match="@hand" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="data-hand" select="replace(., '^#', '')"/>
  </xsl:template>

  <xsl:template match="surface[not(ancestor::facsimile)]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="attribute()">
        <xsl:attribute name="data-n" select="(@n, @*:folio, '')[1]"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- These images stand beside the text, where the page's template puts them. -->
  <xsl:template match="(surface | facsimile)//graphic[not(@bf:src)][not(normalize-space())] | facsimile[not(normalize-space() or @bf:split)]"
                _priority="{$bp:priority-not-in-text}" as="element()*">
    <xsl:call-template name="bf:anchors"/>
  </xsl:template>

  <xsl:template match="(surface | facsimile)//graphic[normalize-space()]" _priority="{$bp:priority-not-in-text}" as="element()">
    <xsl:call-template name="bf:element"/>
  </xsl:template>

</xsl:stylesheet>
