<?xml version="1.0" encoding="UTF-8"?>
<!-- Manuscript descriptions. Their fields are labelled in records.xsl. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="(height | width | depth | dim | measure)[normalize-space() or @bf:shown]" as="element()">
    <xsl:variable name="unit" as="xs:string?" select="(@unit, parent::dimensions/@unit)[1]"/>
    <xsl:variable name="next" as="element()?" select="following-sibling::*[1][../self::dimensions][normalize-space() or @bf:shown]"/>
    <xsl:variable name="is-bare" as="xs:boolean" select="matches(string((@bf:shown, .)[1]), '^[\d\s.,–-]+$')"/>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="after" as="element()*">
        <xsl:if test="$unit and $is-bare and not($next and ($next/@unit, $unit)[1] = $unit) and not(self::measure and ancestor::text)">
          <xsl:sequence select="bf:sign(' ' || $unit)"/>
        </xsl:if>
        <xsl:sequence select="bf:sign(' ×')[$next and current()/../@bf:itemised]"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="dimensions[@bf:itemised]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()?" select="@type ! bf:sign(. || ': ')"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Here the identifier has no label of its own, and a bare number says nothing. -->
  <xsl:template match="altIdentifier/idno[@type][not(@bf:block = 'field')][normalize-space()]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()" select="bf:sign(@type || ' ')"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Catalogues often give these only as attributes. -->
  <xsl:function name="bp:shown-attributes" as="attribute()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/(self::objectDesc/@form, self::supportDesc/@material, self::handNote/@script,
                                    self::layout[not(text()[normalize-space()] or p)]/(@columns, @writtenLines, @ruledLines))"/>
  </xsl:function>

  <xsl:template match="(objectDesc | supportDesc | handNote | layout)[bp:shown-attributes(.)][not(@bf:split)]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="tag" as="xs:string" select="'div'"/>
      <xsl:with-param name="before" as="element()*">
        <xsl:for-each select="bp:shown-attributes(.)">
          <span class="bf-field bf-sign">
            <span class="bf-label">{bf:label('attribute.' || name())}</span>
            <span>{(self::attribute(material) ! $bf:labels('material.' || lower-case(.)), replace(., '(\d) (\d)', '$1–$2'))[1]}</span>
          </span>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
