<?xml version="1.0" encoding="UTF-8"?>
<!-- Follows the models that an ODD has chosen for an element. A model is a map, and a behaviour is a rule that matches it. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:import href="../custom/base.xsl"/>

  <xsl:include href="content.xsl"/>
  <xsl:include href="structure.xsl"/>
  <xsl:include href="phrases.xsl"/>
  <xsl:include href="links.xsl"/>

  <xsl:mode name="bp:behaviour" on-no-match="fail"/>

  <!-- What TEI Publisher gives to expressions. No view or mode is ever asked for. -->
  <xsl:variable name="parameters" as="map(*)" select="map {'root': $bp:document/*}"/>
  <xsl:variable name="get" as="function(*)" select="function ($nodes) { $nodes }"/>
  <xsl:variable name="mode" as="xs:string?" select="()"/>

  <xsl:template match="*" as="item()*">
    <xsl:param name="bp:models" as="map(*)*" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="exists($bp:models)">
        <xsl:call-template name="bp:follow-models"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- In a sequence, the model that shows the element's own content is the main one, and gets its id and marks. -->
  <xsl:template name="bp:follow-models" as="item()*">
    <xsl:param name="bp:models" as="map(*)*" tunnel="yes"/>
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="element" as="element()" select="."/>
    <xsl:variable name="models" as="map(*)*" select="$bp:models[?behaviour != 'omit']"/>
    <xsl:variable name="own" as="xs:boolean*"
                  select="$models ! (?behaviour != 'index' and exists(bp:content(.)[bp:is-within(., $element)]))"/>
    <xsl:variable name="main" as="xs:integer" select="(index-of($own, true()), 1)[1]"/>
    <xsl:variable name="built-in" as="item()*">
      <xsl:if test="$models ! bp:uses-built-in(.) = true()">
        <xsl:next-match/>
      </xsl:if>
    </xsl:variable>
    <xsl:for-each select="1 to count($models)">
      <xsl:variable name="position" as="xs:integer" select="."/>
      <xsl:if test="$own[$position] or (if (. le $main) then bp:begins-in($element, $bp:part) else bp:ends-in($element, $bp:part))">
        <xsl:apply-templates select="Q{http://www.w3.org/2005/xpath-functions/map}put($models[$position], 'is-main', . = $main)"
                             mode="bp:behaviour">
          <xsl:with-param name="built-in" as="item()*" select="$built-in"/>
        </xsl:apply-templates>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>

  <!-- Only Python knows where an element's own image or glyph is. -->
  <xsl:function name="bp:uses-built-in" as="xs:boolean">
    <xsl:param name="model" as="map(*)"/>
    <xsl:variable name="element" as="element()" select="$model?element"/>
    <xsl:sequence select="$model?behaviour = 'glyph' and $element/self::g and ($element/@ref = bp:string($model, 'uri') or empty($model?params?uri))
                          or $model?behaviour = 'graphic' and $element/self::graphic[not(@bf:src)]/@url = bp:string($model, 'url')"/>
  </xsl:function>

  <!-- The model as one HTML element. -->
  <xsl:template name="bp:model-element" as="element()">
    <xsl:param name="tag" as="xs:string"/>
    <xsl:param name="class" as="xs:string*"/>
    <xsl:param name="content" as="item()*">
      <xsl:call-template name="bp:show"/>
    </xsl:param>
    <xsl:param name="attributes" as="attribute()*"/>
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="model" as="map(*)" select="."/>
    <xsl:for-each select="?element">
      <xsl:variable name="obeys" as="xs:boolean" select="$model?useSourceRendition = ('true', '1')"/>
      <xsl:variable name="own" as="attribute()*">
        <xsl:if test="$model?is-main">
          <xsl:call-template name="bf:attributes"/>
        </xsl:if>
      </xsl:variable>
      <xsl:variable name="rendition" as="xs:string*" select="tokenize(@bf:class)[starts-with(., 'rend-')]"/>
      <xsl:element name="{$tag}">
        <xsl:attribute name="class"
                       select="distinct-values((tokenize($own[name() = 'class'])[not(. = $rendition)], $rendition[$obeys], $class,
                                                'bf-modelled', tokenize($model?cssClass),
                                                'bf-continued'[not(bp:begins-in(current(), $bp:part))][$model?is-main],
                                                'bf-continues'[not(bp:ends-in(current(), $bp:part))][$model?is-main]))"/>
        <xsl:sequence select="$own[name() != 'class'][$obeys or not(name() = ('style', 'data-before', 'data-after'))]"/>
        <xsl:apply-templates select="@bf:views" mode="bf:attributes"/>
        <xsl:sequence select="$attributes"/>
        <xsl:if test="$model?is-main">
          <xsl:call-template name="bp:margin-numbers"/>
        </xsl:if>
        <xsl:sequence select="$content"/>
      </xsl:element>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="bp:string" as="xs:string">
    <xsl:param name="model" as="map(*)"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="normalize-space(string-join($model?params($name) ! string(), ' '))"/>
  </xsl:function>

  <xsl:function name="bp:parameter" as="item()*">
    <xsl:param name="value" as="item()*"/>
    <xsl:variable name="items" as="item()*" select="Q{http://www.w3.org/2005/xpath-functions/array}flatten($value)"/>
    <xsl:sequence select="if (exists($items[. instance of function(*)])) then error((), 'a map or a function cannot be shown')
                          else if ($bp:has-wrappers) then bp:marked($items) else $items"/>
  </xsl:function>

  <!-- Returns a map to signal failure, since no parameter can be one. -->
  <xsl:function name="bp:failed" as="map(*)">
    <xsl:param name="origin" as="xs:string"/>
    <xsl:param name="cause" as="xs:string?"/>
    <xsl:sequence select="bp:warn($origin, 'this expression fails on some elements (' || $cause
                                           || '), where its model is not used; correct it'), map {}"/>
  </xsl:function>

  <xsl:function name="bp:warn" as="item()*">
    <xsl:param name="origin" as="xs:string"/>
    <xsl:param name="message" as="xs:string"/>
    <xsl:message>{$message}&#xE000;{$origin}</xsl:message>
  </xsl:function>

</xsl:stylesheet>
