<?xml version="1.0" encoding="UTF-8"?>
<!-- The sigla of witnesses, editions and editors. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:key name="bp:cited" match="witness | listWit | bibl | biblStruct | msDesc | person | org" use="@bf:id, @xml:id, self::witness/@n"/>

  <xsl:template name="bp:sigla" as="node()*">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="reading" as="element()" select="."/>
    <xsl:variable name="citing" as="element()?"
                  select="(.[@bf:sigla], ancestor::rdgGrp[@bf:sigla][1][ancestor::app[1] is $reading/ancestor::app[1]])[1]"/>
    <!-- The witnesses come first among the sigla. -->
    <xsl:variable name="filtered" as="xs:string*" select="$citing[ancestor::app[1]/@bf:filtered]/tokenize(@wit)"/>
    <xsl:for-each select="tokenize($citing/@bf:sigla, '\n')">
      <xsl:variable name="id" as="xs:string" select="if (contains(., '#')) then replace(., '^.*#', '') else bp:bare-name(.)"/>
      <xsl:variable name="href" as="xs:string?" select="bf:href(., $bp:part?page)"/>
      <xsl:variable name="siglum" as="element()?"
                    select="(key('bp:cited', $id, root($reading))/(., persName)/(abbr | idno)[@type = 'siglum'][not(.//@bf:link)])[1]"/>
      <!-- The first siglum stays on the line of its reading. -->
      <xsl:value-of select="if (position() = 1) then '&#160;' else ' '"/>
      <xsl:element name="{if ($href) then 'a' else 'span'}">
        <xsl:attribute name="class" select="'bf-siglum'"/>
        <xsl:if test="$href">
          <xsl:attribute name="href" select="$href"/>
        </xsl:if>
        <xsl:for-each select="subsequence($filtered, position(), 1)">
          <xsl:attribute name="data-wit" select="replace(., '^.*#|\?.*$', '')"/>
        </xsl:for-each>
        <xsl:apply-templates select="$siglum/node()">
          <xsl:with-param name="bp:quoted" as="xs:boolean" select="true()" tunnel="yes"/>
        </xsl:apply-templates>
        <xsl:value-of select="($bf:links(.)?label[.], $id)[1][not($siglum)]"/>
      </xsl:element>
    </xsl:for-each>
    <xsl:for-each select="@hand">
      <sup class="bf-hand bf-sign" title="{bf:label('hand')} {bp:hand-name(.)}">{bp:hand-name(.)}</sup>
    </xsl:for-each>
    <!-- The stages matter only where one witness has several readings. -->
    <xsl:if test="@varSeq and ancestor::app[1]//(lem | rdg)[@varSeq or not($reading/@n)][not(. is $reading)] ! tokenize(@wit) = tokenize(@wit)">
      <xsl:text> </xsl:text>
      <span class="bf-reading-type bf-sign">({bf:label('revision_stage')} {@varSeq})</span>
    </xsl:if>
    <xsl:for-each select="wit">
      <xsl:text> </xsl:text>
      <xsl:call-template name="bf:element"/>
    </xsl:for-each>
  </xsl:template>

  <!-- "Kern" for bib:Kern, and for a URL that ends in it. -->
  <xsl:function name="bp:bare-name" as="xs:string">
    <xsl:param name="key" as="xs:string"/>
    <xsl:sequence select="replace(replace($key, '^https?://.*/([^/]+)/?$', '$1'), '^[a-z]+:([^:]+)$', '$1')"/>
  </xsl:function>

  <xsl:template match="witness[not(abbr/@type = 'siglum')][@xml:id or @n]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()">
        <span class="bf-siglum bf-sign">{(idno[@type = 'siglum'], @n[not(matches(., '^\d+$'))], @xml:id, @n)[1]} </span>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
