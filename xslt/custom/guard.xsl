<?xml version="1.0" encoding="UTF-8"?>
<!-- Applied before an edition's own rules: limits them to the current part, and restores what the site needs. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:include href="keep.xsl"/>
  <xsl:include href="finish.xsl"/>

  <xsl:output method="html" html-version="5" encoding="UTF-8" indent="no" escape-uri-attributes="no"
              include-content-type="no"/>

  <!-- The remaining white space separates words, whatever an edition's xsl:strip-space says. -->
  <xsl:preserve-space elements="* bf:*"/>

  <xsl:template match="*" as="item()*">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:param name="bp:caller" as="element()?" tunnel="yes"/>
    <xsl:param name="bp:outside-part" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="$bp:outside-part or (.. is $bp:caller and not(../@bf:split)) or bp:is-in(., $bp:part)">
        <xsl:call-template name="bp:guarded"/>
      </xsl:when>
      <!-- The rest of a long division belongs to other pages. -->
      <xsl:when test="ancestor::*[. is $bp:caller]"/>
      <!-- Anything else was fetched on purpose, and is quoted without its ids and calls. -->
      <xsl:otherwise>
        <xsl:call-template name="bp:guarded">
          <xsl:with-param name="bp:outside-part" as="xs:boolean" select="true()" tunnel="yes"/>
          <xsl:with-param name="bp:quoted" as="xs:boolean" select="true()" tunnel="yes"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Silent elements stay silent, and a cell still shows no divisions, whichever rule matches them. -->
  <xsl:template name="bp:guarded" as="item()*">
    <xsl:param name="bp:depth" as="xs:integer" select="0" tunnel="yes"/>
    <xsl:variable name="models" as="map(*)*" select="bp:models(.)"/>
    <xsl:variable name="by-xslt" as="xs:string?" select="bp:treatment-by-xslt(.)"/>
    <xsl:variable name="treatment" as="xs:string?" select="($by-xslt, bp:treatment-by-models($models))[1]"/>
    <xsl:choose>
      <xsl:when test="$treatment = 'omitted' or $treatment and @bf:aside = 'silent' and not(self::divGen)">
        <xsl:call-template name="bp:leave-out"/>
      </xsl:when>
      <xsl:when test="$treatment and $bf:column and @bf:split and @bf:holds-blocks and not(@bf:call)">
        <xsl:call-template name="bf:content">
          <xsl:with-param name="bp:caller" as="element()" select="." tunnel="yes"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="not($treatment) or not($by-xslt) and bp:keeps-all-content(., $models)">
        <xsl:next-match>
          <xsl:with-param name="bp:caller" as="element()" select="." tunnel="yes"/>
          <xsl:with-param name="bp:models" as="map(*)*" select="$models" tunnel="yes"/>
        </xsl:next-match>
      </xsl:when>
      <!-- No document is this deep, and Saxon would take minutes to notice. -->
      <xsl:when test="$bp:depth gt 150">
        <xsl:sequence select="error(xs:QName('bp:loop'), 'it is looping on ' || local-name() || ', to which rules are applied again and again')"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="bp:restore">
          <xsl:with-param name="rendered" as="document-node()">
            <xsl:document>
              <xsl:next-match>
                <xsl:with-param name="bp:depth" as="xs:integer" select="$bp:depth + 1" tunnel="yes"/>
                <xsl:with-param name="bp:caller" as="element()" select="." tunnel="yes"/>
                <xsl:with-param name="bp:models" as="map(*)*" select="$models" tunnel="yes"/>
              </xsl:next-match>
            </xsl:document>
          </xsl:with-param>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Most models only wrap the whole content, so their output need not be checked. -->
  <xsl:function name="bp:keeps-all-content" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="models" as="map(*)+"/>
    <xsl:sequence select="not($element/(@bf:link, @bf:call, @bf:block[. = 'field'])) and count($models) = 1
                          and (not($element/node()) and $models?behaviour = 'break'
                               or $models?behaviour = ('inline', 'block', 'paragraph', 'section', 'heading', 'body', 'document')
                                  and empty($models?params?*))"/>
  </xsl:function>

  <xsl:function name="bp:is-in" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:sequence select="if ($element/@bf:split)
                          then not($element/parent::*) or exists($part?nodes/ancestor::*[. is $element])
                          else $element/ancestor-or-self::*[@bf:part][1]/@bf:part = $part?number"/>
  </xsl:function>

  <!-- An element's treatment is 'restyled', 'omitted', or nothing if only built-in rules match.
       Each rule of the edition's XSLT has a copy in the mode bp:treatment, with the same pattern and priority. -->
  <xsl:mode name="bp:treatment" on-no-match="deep-skip" warning-on-multiple-match="no"/>
  <xsl:mode name="bp:models" on-no-match="deep-skip" warning-on-multiple-match="no"/>

  <xsl:function name="bp:treatment" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="(bp:treatment-by-xslt($element), bp:treatment-by-models(bp:models($element)))[1]"/>
  </xsl:function>

  <xsl:function name="bp:treatment-by-xslt" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:apply-templates select="$element" mode="bp:treatment"/>
  </xsl:function>

  <xsl:function name="bp:treatment-by-models" as="xs:string?">
    <xsl:param name="models" as="map(*)*"/>
    <xsl:sequence select="if (empty($models)) then () else if ($models?behaviour != 'omit') then 'restyled' else 'omitted'"/>
  </xsl:function>

  <!-- For the check of lost text: a line for each element, with its treatment and the origin of its model. -->
  <xsl:param name="bp:asked" as="array(*)" select="[]"/>

  <xsl:template name="bp:treatments" as="text()">
    <xsl:variable name="elements" as="element()*" select="$bp:document/descendant::*"/>
    <xsl:value-of separator="&#10;"
                  select="for $position in $bp:asked?* ! (xs:integer(.) + 1) return $elements[$position]
                          ! (bp:treatment(.) || ' ' || bp:models(.)[1][not(bp:treatment-by-xslt($elements[$position]))]?origin)"/>
  </xsl:template>

  <!-- For the search: the positions of the omitted elements in document order, from 0. -->
  <xsl:template name="bp:omissions" as="text()">
    <xsl:value-of select="$bp:document/descendant::* ! (if (bp:treatment(.) = 'omitted') then position() - 1 else ())"/>
  </xsl:template>

  <!-- The ODD's models that apply; none if one of their parameters failed. -->
  <xsl:function name="bp:models" as="map(*)*">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="models" as="map(*)*">
      <xsl:apply-templates select="$element" mode="bp:models"/>
    </xsl:variable>
    <!-- A model for the place that a stand-off note has in the file would put it into the running text. -->
    <xsl:variable name="is-moved" as="xs:boolean" select="exists($element/self::note[@bf:stand-off][@bf:call])"/>
    <xsl:sequence select="if (exists($models?params?*[. instance of function(*)])) then ()
                          else $models[not($is-moved) or ?behaviour = ('note', 'omit')]"/>
  </xsl:function>

</xsl:stylesheet>
