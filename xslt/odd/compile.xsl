<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles the models that Python has merged and checked: each elementSpec becomes a rule that chooses among them. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xmlns:out="urn:x-bifolium:generated"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:namespace-alias stylesheet-prefix="out" result-prefix="xsl"/>
  <xsl:output method="xml" encoding="UTF-8" indent="yes" omit-xml-declaration="yes"/>
  <xsl:mode on-no-match="deep-skip"/>
  <xsl:mode name="bp:function" on-no-match="deep-skip"/>

  <!-- @bf:origin says where in the ODD an instruction comes from, for messages. -->
  <xsl:template match="/">
    <out:stylesheet version="3.0">
      <xsl:namespace name="bp" select="'urn:x-bifolium:private'"/>
      <xsl:namespace name="xs" select="'http://www.w3.org/2001/XMLSchema'"/>
      <out:include href="{resolve-uri('behaviours.xsl', static-base-uri())}"/>
      <xsl:apply-templates select="schemaSpec/elementSpec"/>
      <xsl:apply-templates select="//bf:expression" mode="bp:function"/>
    </out:stylesheet>
  </xsl:template>

  <!-- A model without a predicate is the default, wherever it stands. -->
  <xsl:template match="elementSpec" as="element()">
    <out:template match="{@bf:name}" mode="bp:models" as="map(*)*" bf:origin="{@bf:origin}">
      <out:choose>
        <xsl:for-each select="*[bf:expression[not(@name)]], *[not(bf:expression[not(@name)])][1]">
          <out:when test="{bp:test(.)}">
            <xsl:apply-templates select="."/>
          </out:when>
        </xsl:for-each>
      </out:choose>
    </out:template>
  </xsl:template>

  <xsl:template match="modelSequence" as="element()">
    <out:if test="not(({string-join(model[@bf:unsupported] ! bp:test(.), ' or ')}))">
      <xsl:for-each select="model">
        <out:if test="{bp:test(.)}">
          <xsl:apply-templates select="."/>
        </out:if>
      </xsl:for-each>
    </out:if>
  </xsl:template>

  <!-- With no model, the built-in rule applies. -->
  <xsl:template match="model[@bf:unsupported]" as="empty-sequence()"/>

  <xsl:template match="model" as="element()">
    <out:map bf:origin="{@bf:origin}">
      <out:map-entry key="'element'" select="."/>
      <xsl:for-each select="@behaviour, @cssClass, @useSourceRendition, @bf:origin, @bf:affixed">
        <out:map-entry key="'{local-name()}'" select="'{replace(., '''', '''''')}'"/>
      </xsl:for-each>
      <out:map-entry key="'params'">
        <out:map>
          <xsl:for-each select="bf:expression[@name]">
            <out:map-entry key="'{@name}'" select="{bp:function-name(.)}(.)"/>
          </xsl:for-each>
        </out:map>
      </out:map-entry>
    </out:map>
  </xsl:template>

  <!-- Each expression stands alone in an attribute, with the prefixes that it had in the ODD. -->
  <xsl:template match="bf:expression" mode="bp:function" as="element()">
    <out:function name="{bp:function-name(.)}" as="{if (@name) then 'item()*' else 'xs:boolean?'}" bf:origin="{@bf:origin}">
      <out:param name="bp:element" as="element()"/>
      <out:try>
        <out:variable name="bp:value" as="item()*">
          <out:for-each select="{if (@navigates) then 'Q{urn:x-bifolium}plain($bp:element)' else '$bp:element'}">
            <xsl:element name="xsl:{if (@name) then 'sequence' else 'if'}" namespace="http://www.w3.org/1999/XSL/Transform">
              <xsl:copy-of select="namespace::*[not(name() = ('', 'xsl', 'bf'))], @bf:origin, @xml:base"/>
              <xsl:attribute name="xpath-default-namespace" select="@namespace"/>
              <xsl:attribute name="{if (@name) then 'select' else 'test'}" select="."/>
              <xsl:if test="not(@name)">
                <out:sequence select="true()"/>
              </xsl:if>
            </xsl:element>
          </out:for-each>
        </out:variable>
        <out:sequence select="{if (@name) then 'bp:parameter($bp:value)' else '$bp:value'}"/>
        <out:catch select="bp:failed('{@bf:origin}', $Q{{http://www.w3.org/2005/xqt-errors}}description){' ! false()'[not(current()/@name)]}"/>
      </out:try>
    </out:function>
  </xsl:template>

  <xsl:function name="bp:test" as="xs:string">
    <xsl:param name="model" as="element()"/>
    <xsl:sequence select="($model/bf:expression[not(@name)] ! (bp:function-name(.) || '(.)'), 'true()')[1]"/>
  </xsl:function>

  <xsl:function name="bp:function-name" as="xs:string">
    <xsl:param name="expression" as="element()"/>
    <xsl:sequence select="'bp:expression-' || $expression/@n"/>
  </xsl:function>

</xsl:stylesheet>
