<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists and their markers. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- A list may hold only items in HTML, so labels and page breaks join the item that follows them. -->
  <xsl:template match="list[item]" as="element()">
    <xsl:variable name="children" as="node()*">
      <xsl:call-template name="bf:children"/>
    </xsl:variable>
    <xsl:variable name="style" as="xs:string?" select="bp:marker-style(.)[not(current()/(label or item/label or item[1]/@n))]"/>
    <xsl:variable name="is-ordered" as="xs:boolean"
                  select="if ($style) then not(matches($style, 'disc|circle|square|none|[&quot;'']'))
                          else not(label or item[1]/@n) and bp:list-names(.) = ('numbered', 'ordered', 'lettered')"/>
    <div>
      <xsl:call-template name="bf:attributes"/>
      <xsl:apply-templates select="$children[self::head]"/>
      <xsl:element name="{if ($is-ordered) then 'ol' else 'ul'}">
        <xsl:if test="label or item/label or item[@n] and not($is-ordered)">
          <xsl:attribute name="class" select="if (label) then 'bf-labelled bf-glossary' else 'bf-labelled'"/>
        </xsl:if>
        <xsl:if test="$style">
          <xsl:attribute name="style" select="$style"/>
        </xsl:if>
        <xsl:if test="$is-ordered and @bf:split">
          <xsl:attribute name="start" select="count($children[self::item][1]/preceding-sibling::item) + 1"/>
        </xsl:if>
        <xsl:for-each-group select="$children[self::*[not(self::head)] or self::text()[normalize-space()]]"
                            group-ending-with="item | headItem">
          <li>
            <xsl:for-each select="current-group()[self::item]/@n[not(../label or ../../label)]">
              <xsl:attribute name="data-n" select="."/>
            </xsl:for-each>
            <xsl:for-each select="current-group()[self::item][@bf:style] ! bp:marker-style(.)">
              <xsl:attribute name="style" select="."/>
            </xsl:for-each>
            <xsl:apply-templates select="current-group()"/>
          </li>
        </xsl:for-each-group>
      </xsl:element>
    </div>
  </xsl:template>

  <xsl:variable name="bp:list-markers" as="map(xs:string, xs:string)"
                select="map {'decimal': 'decimal', 'arabic': 'decimal', 'alpha': 'lower-alpha', 'lower-alpha': 'lower-alpha',
                             'lower-latin': 'lower-alpha', 'upper-alpha': 'upper-alpha', 'upper-latin': 'upper-alpha',
                             'lower-roman': 'lower-roman', 'upper-roman': 'upper-roman', 'lower-greek': 'lower-greek',
                             'disc': 'disc', 'circle': 'circle', 'square': 'square', 'none': 'none', 'plain': 'none',
                             'dash': '&quot;– &quot;', 'dashed': '&quot;– &quot;'}"/>

  <xsl:function name="bp:list-names" as="xs:string*">
    <xsl:param name="list" as="element()"/>
    <xsl:sequence select="tokenize($list/@bf:class) ! substring-after(., 'rend-'), tokenize($list/@type)"/>
  </xsl:function>

  <!-- The CSS for the markers. It must stand on the HTML list itself, which inherits none. -->
  <xsl:function name="bp:marker-style" as="xs:string?">
    <xsl:param name="list" as="element()"/>
    <xsl:variable name="declared" as="xs:string*" select="tokenize($list/@bf:style, '; ')[matches(., '^list-style(-type)?:')]"/>
    <xsl:variable name="named" as="xs:string*" select="bp:list-names($list) ! $bp:list-markers(.) ! ('list-style-type: ' || .)"/>
    <xsl:sequence select="($declared[last()], $named)[1]"/>
  </xsl:function>

</xsl:stylesheet>
