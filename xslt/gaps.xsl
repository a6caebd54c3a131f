<?xml version="1.0" encoding="UTF-8"?>
<!-- Gaps and blank spaces, with their extents. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="gap" as="element()">
    <xsl:variable name="inside" as="xs:string" select="if (@bf:data-leiden) then bp:leiden-gap(.) else bp:plain-gap(.)"/>
    <!-- Dots stand for letters, so they touch the letters beside them. -->
    <xsl:variable name="is-dots" as="xs:boolean" select="matches($inside, '^[.×]+$')"/>
    <span>
      <xsl:call-template name="bf:attributes">
        <!-- With no brackets around them, the editor's words would look like the text's. -->
        <xsl:with-param name="class" as="xs:string?"
                        select="'bf-in-words'[matches($inside, '\p{L}{4}') and not(normalize-space(current()/@bf:opens))]"/>
      </xsl:call-template>
      <xsl:attribute name="title" select="string-join((bf:label('gap'), @reason, normalize-space((@quantity, @extent)[1] || ' ' || @unit)[.]), ', ')"/>
      <!-- A description such as "•" or "〈…〉" is the edition's own sign. -->
      <xsl:if test="not(matches(normalize-space(desc[1]), '^[^\p{L}\p{N}]'))">
        <xsl:sequence select="bf:sign(@bf:opens[. != ' ' or not($is-dots)]
                                      || $inside
                                      || '?'[current()/@bf:data-leiden and bp:is-doubtful(current())]
                                      || @bf:closes[. != ' ' or not($is-dots)])"/>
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

  <xsl:function name="bp:plain-gap" as="xs:string">
    <xsl:param name="gap" as="element(gap)"/>
    <xsl:variable name="is-measured" as="xs:boolean"
                  select="$gap/(@atLeast or @unit = 'line' and @quantity or bp:counts-letters(.) and bp:quantity(.))"/>
    <xsl:sequence select="(bp:dots($gap), ('– ' || bp:extent($gap) || ' –')[$is-measured], '– – –'[$gap/@reason = 'lost'], '…')[1]"/>
  </xsl:function>

  <xsl:function name="bp:leiden-gap" as="xs:string">
    <xsl:param name="gap" as="element(gap)"/>
    <xsl:variable name="reason" as="xs:string" select="lower-case($gap/@reason)"/>
    <xsl:variable name="extent" as="xs:string?" select="bp:extent($gap)"/>
    <xsl:variable name="metre" as="xs:string?" select="$gap/parent::seg[not(normalize-space())]/(@real, @met)[1]"/>
    <xsl:choose>
      <xsl:when test="matches($metre, '^[-+=|\s]+$')">{translate($metre, '+-=', '–⏑⏓')}</xsl:when>
      <!-- Some editors write the extent into the reason. -->
      <xsl:when test="empty($extent) and matches($reason, '\d')">{normalize-space($gap/@reason)}</xsl:when>
      <xsl:when test="contains($reason, 'ellipsis')">{string-join(('…', $extent ! (., '…')), ' ')}</xsl:when>
      <!-- A transliteration may have dots for punctuation, and here no brackets tell them apart. -->
      <xsl:when test="bp:dots($gap) and $gap/@bf:data-leiden = 'transliterated' and $reason = 'illegible'">{translate(bp:dots($gap), '.', '×')}</xsl:when>
      <xsl:when test="bp:dots($gap)">{bp:dots($gap)}</xsl:when>
      <xsl:when test="contains($reason, 'illegible') and not(contains($reason, 'lost'))">
        <xsl:sequence select="if (bp:counts-letters($gap) or not($gap/@unit)) then '.. ' || ($extent, '?')[1] || ' ..'
                              else bf:label('leiden.traces') || ', ' || ($extent, '? ' || bp:unit($gap))[1]"/>
      </xsl:when>
      <xsl:when test="$gap/@unit = 'line' and (empty($extent) or $extent = '1 ' || bp:unit($gap))">– – – – – –</xsl:when>
      <xsl:otherwise>– {($extent, bp:unit($gap) ! ('? ' || .), '–')[1]} –</xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- A dot for each letter, if they are few and exactly counted. -->
  <xsl:function name="bp:dots" as="xs:string?">
    <xsl:param name="gap" as="element(gap)"/>
    <xsl:sequence select="bp:quantity($gap)[. = (1 to 8)][bp:counts-letters($gap)][not(bp:is-approximate($gap))]
                          ! substring('........', 1, .)"/>
  </xsl:function>

  <!-- Such as "ca. 12", "3–5" or "2 l."; nothing if the extent is unknown. -->
  <xsl:function name="bp:extent" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="amount" as="xs:string?"
                  select="$element/(if (@quantity) then string(@quantity)
                                    else if (@atLeast and @atMost) then @atLeast || '–' || @atMost
                                    else if (@atLeast) then '≥ ' || @atLeast
                                    else if (@atMost) then '≤ ' || @atMost
                                    else @extent[not(. = ('unknown', ''))]/string())"/>
    <xsl:sequence select="$amount ! string-join((bf:label('circa')[bp:is-approximate($element)], .,
                                                 bp:unit($element)[matches($amount, '\d$')]), ' ')"/>
  </xsl:function>

  <xsl:function name="bp:unit" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element[not(bp:counts-letters(.))]/@unit
                          ! (if (. = ('line', 'lines')) then bf:label('lines') else if (. = 'page') then bf:label('leiden.pages') else string())"/>
  </xsl:function>

  <xsl:function name="bp:quantity" as="xs:integer?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/(@quantity, @extent)[matches(., '^[0-9]{1,4}$')][1] ! xs:integer(.)"/>
  </xsl:function>

  <!-- A component is a part of a syllabic character. -->
  <xsl:function name="bp:counts-letters" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="matches($element/@unit, '^(char|letter)') or $element[@bf:data-leiden]/@unit = 'component'"/>
  </xsl:function>

  <xsl:function name="bp:is-approximate" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/(@precision = 'low' or exists(precision))"/>
  </xsl:function>

  <xsl:template match="space" as="element()">
    <xsl:variable name="width" as="xs:integer?" select="bp:quantity(.)[bp:counts-letters(current())]"/>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="node()*">
        <xsl:attribute name="title" select="string-join((bf:label('space'), @type, normalize-space((@quantity, @extent)[1] || ' ' || @unit)[.]), ', ')"/>
        <xsl:choose>
          <xsl:when test="@bf:data-leiden">
            <xsl:sequence select="bf:sign(bp:vacat(.))"/>
          </xsl:when>
          <xsl:when test="@dim = 'vertical' or starts-with(@unit, 'line')">
            <span class="bf-blank is-vertical"/>
          </xsl:when>
          <xsl:otherwise>
            <span class="bf-blank" style="width: {min((max((($width, 4)[1], 1)), 24)) div 2}em"/>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
