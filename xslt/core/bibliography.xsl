<?xml version="1.0" encoding="UTF-8"?>
<!-- The roles and units of a reference that is encoded without words of its own to tell them. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="(editor | author[@role][@role != 'author'])[bp:is-bare-item(.)][normalize-space()]"
                _priority="{$bp:priority-citation}" as="element()">
    <xsl:variable name="roles" as="xs:string+"
                  select="(if (normalize-space(@role)) then tokenize(@role) else 'editor') ! bp:term('role', replace(., '^.*[#/:]', ''))"/>
    <xsl:variable name="says-role" as="xs:boolean"
                  select="matches(., '(^|[\s(\[])([eé]d(s|d|it\w+)?|hrsg|hg|tr|trans\w*|trad\w*|übers\w*|dir)(\.|\)| by | par | von )|a cura di', 'i')"/>
    <xsl:call-template name="bp:with-signs">
      <xsl:with-param name="rendered" as="element()"><xsl:next-match/></xsl:with-param>
      <xsl:with-param name="after" as="xs:string?" select="(' (' || string-join($roles, ', ') || ')')[not($says-role)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="(biblScope | citedRange)[bp:is-bare-item(.)]" _priority="{$bp:priority-citation}" as="element()">
    <xsl:variable name="number" as="xs:string?" select="@n[not(current()/@bf:shown or normalize-space(current()))]"/>
    <xsl:variable name="value" as="xs:string" select="normalize-space((@bf:shown, $number, .)[1])"/>
    <xsl:variable name="unit" as="xs:string?" select="(@unit, @type)[1] ! lower-case(.) ! ($bp:unit-names(.), .)[1]"/>
    <!-- A value such as "pp. 3-4" or "2nd series" names its own unit. -->
    <xsl:variable name="is-number" as="xs:boolean"
                  select="matches($value, '^\[?(\d|([ivxlcdm]+|[A-Z]\d*)\]?\.?($|[\-–,/]))', 'i')
                          and not(matches(replace($value, '[ivxlcdm]', '', 'i'), '\p{L}{3}|\d\.? (p|pp|S|Bd|vol)\.'))"/>
    <xsl:variable name="plural" as="xs:string?"
                  select="$bf:labels('units.' || $unit)[matches($value, '[\-–—,]\s*\w|\d\s*(ff?|sqq?)\.')]"/>
    <xsl:variable name="name" as="xs:string?" select="$unit[$is-number] ! (($plural, bp:term('unit', .))[1] || '&#160;')"/>
    <xsl:call-template name="bp:with-signs">
      <xsl:with-param name="rendered" as="element()"><xsl:next-match/></xsl:with-param>
      <xsl:with-param name="before" as="xs:string?" select="($name || $number)[.]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:variable name="bp:unit-names" as="map(xs:string, xs:string)"
                select="map {'vol': 'volume', 'volumes': 'volume', 'p': 'page', 'pp': 'page', 'pages': 'page', 'col': 'column',
                             'columns': 'column', 'll': 'line', 'lines': 'line', 'chap': 'chapter', 'no': 'issue',
                             'number': 'issue', 'item': 'issue', 'fol': 'folio', 'folium': 'folio'}"/>

  <xsl:function name="bp:is-bare-item" as="xs:boolean">
    <xsl:param name="item" as="element()"/>
    <xsl:sequence select="$item/parent::*/(self::bibl or self::biblStruct or self::analytic or self::monogr or self::imprint or self::series)
                          and not($item/@bf:split or $item/../(text() | bf:* | w | pc)[normalize-space()])"/>
  </xsl:function>

  <!-- A role or a unit that the interface has no word for is shown as it is encoded. -->
  <xsl:function name="bp:term" as="xs:string">
    <xsl:param name="table" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="($bf:labels($table || '.' || $name), lower-case(replace($name, '(\p{Ll})(\p{Lu})', '$1 $2')))[1]"/>
  </xsl:function>

  <!-- The signs go inside the item, because the theme puts its comma at the item's end. -->
  <xsl:template name="bp:with-signs" as="element()">
    <xsl:param name="rendered" as="element()"/>
    <xsl:param name="before" as="xs:string?"/>
    <xsl:param name="after" as="xs:string?"/>
    <xsl:copy select="$rendered">
      <xsl:sequence select="@* except @data-punctuated[$after], $before ! bf:sign(.), node(), $after ! bf:sign(.)"/>
    </xsl:copy>
  </xsl:template>

</xsl:stylesheet>
