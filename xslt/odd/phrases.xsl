<?xml version="1.0" encoding="UTF-8"?>
<!-- The inline behaviours. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- The view that a page opens in. -->
  <xsl:param name="bp:view" as="xs:string" select="'normalised'"/>

  <xsl:template match=".[?behaviour = 'inline']" mode="bp:behaviour" as="element()">
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="'span'"/>
      <xsl:with-param name="attributes" as="attribute()?" select="bp:attribute('title', bp:string(., 'label'))"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match=".[?behaviour = 'pass-through']" mode="bp:behaviour" as="item()*">
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="if (?element/@bf:block) then 'div' else 'span'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match=".[?behaviour = 'text']" mode="bp:behaviour" as="element()">
    <xsl:variable name="element" as="element()" select="?element"/>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="'span'"/>
      <xsl:with-param name="content" as="item()*">
        <xsl:for-each select="bp:content(.)">
          <xsl:choose>
            <xsl:when test="not(. instance of element() and bp:is-within(., $element))">{.}</xsl:when>
            <xsl:otherwise>
              <xsl:variable name="children" as="node()*">
                <xsl:call-template name="bf:children"/>
              </xsl:variable>
              <xsl:value-of select="@bf:shown"/>
              <xsl:apply-templates select="$children" mode="bp:text"/>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- The default is shown in the view that the page opens in. The alternate keeps any other view that it has. -->
  <xsl:template match=".[?behaviour = 'alternate']" mode="bp:behaviour" as="element()">
    <xsl:variable name="default" as="item()*" select="?params?default"/>
    <xsl:variable name="alternate" as="item()*" select="?params?alternate"/>
    <xsl:variable name="other-views" as="xs:string*"
                  select="distinct-values($alternate[. instance of element()][.. is current()?element]/@bf:views ! tokenize(.))
                          [not(. = ($bp:view, 'none'))]"/>
    <xsl:variable name="shown" as="item()*">
      <xsl:call-template name="bp:show">
        <xsl:with-param name="items" as="item()*" select="if (exists($default)) then $default else ?element"/>
        <xsl:with-param name="without" as="item()*" select="$alternate"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:variable name="other" as="item()*">
      <xsl:call-template name="bp:show">
        <xsl:with-param name="items" as="item()*" select="$alternate"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:variable name="has-tip" as="xs:boolean" select="exists($other[normalize-space()])"/>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="'span'"/>
      <xsl:with-param name="content" as="item()*">
        <span>
          <xsl:sequence select="bp:attribute('class', 'bf-alternate'[$has-tip]),
                                bp:attribute('tabindex', '0'[$has-tip]),
                                bp:attribute('data-views', string-join(('normalised', 'diplomatic', 'facsimile')
                                                                       [exists($other-views)][not(. = $other-views)], ' ')),
                                bp:in-every-view($shown, $default)"/>
          <xsl:if test="$has-tip">
            <span class="bf-tip bf-sign" role="note"><xsl:sequence select="bp:in-every-view($other, $alternate)"/></span>
          </xsl:if>
        </span>
        <xsl:if test="exists($other-views)">
          <span data-views="{$other-views}"><xsl:sequence select="bp:in-every-view($other, $alternate)"/></span>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="bp:in-every-view" as="item()*">
    <xsl:param name="shown" as="item()*"/>
    <xsl:param name="selected" as="item()*"/>
    <xsl:variable name="sides" as="element()*" select="$selected[. instance of element()][parent::choice][@bf:views]"/>
    <xsl:for-each select="$shown">
      <xsl:copy>
        <xsl:sequence select="@*[not($sides and name() = 'data-views')], node()"/>
      </xsl:copy>
    </xsl:for-each>
  </xsl:function>

  <xsl:template match=".[?behaviour = 'break']" mode="bp:behaviour" as="element()+">
    <xsl:variable name="element" as="element()" select="?element"/>
    <xsl:variable name="type" as="xs:string"
                  select="(bp:string(., 'type')[.], map {'pb': 'page', 'cb': 'column'}(local-name($element)), 'line')[1]"/>
    <xsl:variable name="label" as="xs:string" select="bp:string(., 'label')"/>
    <xsl:variable name="image" as="xs:string?" select="$element/self::pb/@bf:link[not($bf:column)]"/>
    <xsl:choose>
      <xsl:when test="$type = 'line'">
        <xsl:call-template name="bp:model-element">
          <xsl:with-param name="tag" as="xs:string" select="'span'"/>
          <xsl:with-param name="content" as="element()">
            <xsl:choose>
              <xsl:when test="$element/@bf:at-edge"><span class="bf-line-start"/></xsl:when>
              <xsl:otherwise><br/></xsl:otherwise>
            </xsl:choose>
          </xsl:with-param>
        </xsl:call-template>
        <xsl:if test="$label">
          <span class="bf-line-number" data-n="{$label}">
            <xsl:apply-templates select="$element/@bf:views" mode="bf:attributes"/>
          </span>
        </xsl:if>
      </xsl:when>
      <!-- The theme draws the label in the margin, unless the model puts text of its own around it. -->
      <xsl:otherwise>
        <xsl:call-template name="bp:model-element">
          <xsl:with-param name="tag" as="xs:string" select="if ($image) then 'a' else 'span'"/>
          <xsl:with-param name="class" as="xs:string+"
                          select="if (?affixed) then ('bf-break', 'bf-sign') else if ($type = 'column') then 'tei-cb' else 'tei-pb'"/>
          <xsl:with-param name="attributes" as="attribute()*"
                          select="bp:attribute('data-n', ($label[.], '◊'[$image])[1]), bp:attribute('href', $image),
                                  bp:attribute('aria-label', (bf:label('break.pb') || ' ' || $label)[$image])"/>
          <xsl:with-param name="content" as="text()?">
            <xsl:if test="?affixed">{$label}</xsl:if>
          </xsl:with-param>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match=".[?behaviour = 'glyph']" mode="bp:behaviour" as="element()">
    <xsl:param name="built-in" as="item()*"/>
    <xsl:variable name="declared" as="element()?" select="key('bp:by-id', replace(bp:string(., 'uri'), '^.*#', ''), $bp:document)[1]"/>
    <xsl:variable name="name" as="xs:string"
                  select="normalize-space(($declared ! (glyphName, charName, localProp[@name = 'name']/@value, desc, @xml:id), bp:string(., 'uri'))[1])"/>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="'span'"/>
      <xsl:with-param name="attributes" as="attribute()?" select="bp:attribute('title', $name)"/>
      <xsl:with-param name="content" as="item()*">
        <xsl:choose>
          <xsl:when test="bp:uses-built-in(.)"><xsl:sequence select="$built-in/node()"/></xsl:when>
          <xsl:when test="$declared/mapping">{($declared/mapping[not(@type = 'PUA')], $declared/mapping)[1]}</xsl:when>
          <xsl:otherwise><xsl:sequence select="bf:sign('⟨' || $name || '⟩')"/></xsl:otherwise>
        </xsl:choose>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="bp:attribute" as="attribute()?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="value" as="xs:string?"/>
    <xsl:if test="$value"><xsl:attribute name="{$name}" select="$value"/></xsl:if>
  </xsl:function>

</xsl:stylesheet>
