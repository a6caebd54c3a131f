<?xml version="1.0" encoding="UTF-8"?>
<!-- Images and tables. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xmlns:svg="http://www.w3.org/2000/svg"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:include href="figures/formulas.xsl"/>
  <xsl:include href="figures/graphs.xsl"/>
  <xsl:include href="figures/drawing.xsl"/>

  <xsl:function name="bp:media-url" as="xs:string">
    <xsl:param name="src" as="xs:string"/>
    <xsl:sequence select="$bf:root[starts-with($src, 'media/')] || $src"/>
  </xsl:function>

  <xsl:template match="figure" as="element()">
    <figure>
      <xsl:call-template name="bf:attributes"/>
      <xsl:call-template name="bf:content"/>
    </figure>
  </xsl:template>

  <xsl:template match="graphic[@bf:src]" as="element()">
    <xsl:variable name="width" as="xs:string?" select="@width[matches(., '^\d+(\.\d+)?(px|em|cm|mm|in|pt|%)$')]"/>
    <xsl:variable name="image" as="element()">
      <img src="{bp:media-url(@bf:src)}" loading="lazy"
           alt="{normalize-space((desc, parent::figure/figDesc, parent::figure/head, bf:label('image'))[1])}">
        <xsl:if test="$width">
          <xsl:attribute name="style" select="'width: ' || $width"/>
        </xsl:if>
      </img>
    </xsl:variable>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()">
        <xsl:choose>
          <xsl:when test="@bf:full-src and not(ancestor::*/@bf:link)">
            <a href="{bp:media-url(@bf:full-src)}" title="{bf:label('full_resolution')}"><xsl:sequence select="$image"/></a>
          </xsl:when>
          <xsl:otherwise>
            <xsl:sequence select="$image"/>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="media[@bf:src]" as="element()">
    <xsl:variable name="kind" as="xs:string" select="substring-before(@mimeType, '/')"/>
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()">
        <xsl:choose>
          <xsl:when test="$kind = ('audio', 'video')">
            <xsl:element name="{$kind}">
              <xsl:attribute name="src" select="bp:media-url(@bf:src)"/>
              <xsl:attribute name="controls"/>
              <xsl:attribute name="preload" select="'none'"/>
            </xsl:element>
          </xsl:when>
          <xsl:otherwise>
            <a class="bf-sign" href="{bp:media-url(@bf:src)}">{replace(@url, '^.*/', '')}</a>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="graphic | media" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()">
        <span class="bf-missing bf-sign">[{bf:label('missing_image')}: {@url}]</span>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="binaryObject" as="element()">
    <span>
      <xsl:call-template name="bf:attributes"/>
      <xsl:if test="matches(@mimeType, '^image/[\w+.-]+$') and matches(., '^[A-Za-z0-9+/=\s]+$')">
        <img src="data:{@mimeType};base64,{replace(., '\s', '')}" alt="{bf:label('image')}"/>
      </xsl:if>
    </span>
  </xsl:template>

  <!-- As an image, a drawing can run no script and load nothing. -->
  <xsl:template match="svg:svg" as="element()+">
    <xsl:call-template name="bf:anchors"/>
    <img class="tei-svg" src="data:image/svg+xml,{encode-for-uri(serialize(.))}"
         alt="{(normalize-space(string-join(.//(svg:title | svg:desc | svg:text), ' '))[.], bf:label('image'))[1]}"/>
  </xsl:template>

  <!-- HTML tables hold only rows and cells, so whatever stands between them joins the next cell. -->
  <xsl:template match="table[row/cell]" as="element()">
    <xsl:variable name="children" as="node()*">
      <xsl:call-template name="bf:children"/>
    </xsl:variable>
    <xsl:variable name="rows" as="element()*" select="$children[self::row[cell]]"/>
    <div tabindex="0">
      <xsl:call-template name="bf:attributes"/>
      <xsl:apply-templates select="$children[. &lt;&lt; $rows[1]]"/>
      <table>
        <xsl:for-each-group select="$children[not(. &lt;&lt; $rows[1] or . >> $rows[last()])][$rows]" group-ending-with="row[cell]">
          <xsl:apply-templates select="current-group()[last()]" mode="bp:table">
            <xsl:with-param name="between-rows" as="node()*" select="current-group()[position() lt last()]"/>
          </xsl:apply-templates>
        </xsl:for-each-group>
      </table>
      <xsl:apply-templates select="$children[empty($rows) or . >> $rows[last()]]"/>
    </div>
  </xsl:template>

  <xsl:mode name="bp:table" on-no-match="fail"/>

  <xsl:template match="row" mode="bp:table" as="element(Q{}tr)">
    <xsl:param name="between-rows" as="node()*"/>
    <tr>
      <xsl:call-template name="bf:attributes"/>
      <xsl:for-each-group select="node()[not(. >> current()/cell[last()])]" group-ending-with="cell">
        <xsl:variable name="cell" as="element(cell)" select="current-group()[last()]"/>
        <xsl:variable name="before" as="node()*" select="current-group() except $cell"/>
        <xsl:variable name="is-first" as="xs:boolean" select="position() = 1"/>
        <xsl:for-each select="$cell">
          <xsl:element name="{if ((@role, ../@role) = ('label', 'head', 'header') and normalize-space()) then 'th' else 'td'}">
            <xsl:call-template name="bf:attributes"/>
            <xsl:for-each select="(@cols, @rows)[matches(., '^[1-9]\d?$')][. != '1']">
              <xsl:attribute name="{substring(name(), 1, 3)}span"
                             select="min((xs:integer(.), self::attribute(rows)/count(../../(. | following-sibling::row[cell][@bf:part = current()/../../@bf:part or not(@bf:part)]))))"/>
            </xsl:for-each>
            <xsl:apply-templates select="$between-rows[$is-first], $before, node()"/>
            <xsl:apply-templates select=".[not(following-sibling::cell)]/following-sibling::node()"/>
          </xsl:element>
        </xsl:for-each>
      </xsl:for-each-group>
    </tr>
  </xsl:template>

</xsl:stylesheet>
