<?xml version="1.0" encoding="UTF-8"?>
<!-- Graphs and trees: a drawing, its key, and the same in words. See src/bifolium/tei/graphs/marking.py. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- The content of an element with @bf:graph. -->
  <xsl:template name="bp:graph" as="element()">
    <xsl:variable name="figure" as="map(*)" select="parse-json(@bf:graph)"/>
    <xsl:variable name="is-node" as="xs:boolean" select="self::eTree or self::triangle"/>
    <xsl:variable name="title" as="xs:string"
                  select="(label[not($is-node)] ! normalize-space()[.], bf:label('graph.name'))[1]"/>
    <div class="bf-graph">
      <xsl:for-each select="$figure?drawing">
        <div class="bf-graph-drawing" tabindex="0"><xsl:sequence select="bp:drawing(., $title)"/></div>
        <xsl:sequence select="bp:drawing-key(.)"/>
      </xsl:for-each>
      <xsl:apply-templates select="node()[not($is-node)] except (node | root | iNode | leaf | arc)"/>
      <details>
        <!-- The call of a note must be seen. -->
        <xsl:if test="empty($figure?drawing) or descendant::note">
          <xsl:attribute name="open"/>
        </xsl:if>
        <summary class="bf-sign">{bf:label('graph.outline')}</summary>
        <xsl:call-template name="bp:outline">
          <xsl:with-param name="lines" as="array(*)*" select="$figure?outline?*"/>
        </xsl:call-template>
      </details>
    </div>
  </xsl:template>

  <xsl:template name="bp:outline" as="element()">
    <xsl:param name="lines" as="array(*)*"/>
    <xsl:variable name="graph" as="element()" select="."/>
    <xsl:variable name="members" as="element()*"
                  select="descendant-or-self::*[self::node or self::root or self::iNode or self::leaf or self::arc
                                                or self::eTree or self::triangle or self::eLeaf]"/>
    <ul>
      <xsl:for-each select="$lines">
        <li>
          <xsl:for-each select="?*">
            <xsl:variable name="mention" as="map(*)" select="."/>
            <xsl:variable name="node" as="element()?" select="$members[xs:integer($mention?element)]"/>
            <xsl:variable name="arc" as="element()?" select="$members[xs:integer($mention?arc)]"/>
            <xsl:variable name="remarks" as="xs:string*"
                          select="('hypothetical', 'contamination', 'uncertain')[$mention('is_' || .)] ! bf:label('graph.' || .)"/>
            <xsl:if test="position() gt 1">
              <xsl:sequence select="bf:sign(if (position() gt 2) then ', ' else if (?is_directed) then ' → ' else ' — ')"/>
            </xsl:if>
            <xsl:if test="not($node/(label | ref | ptr | text() | bf:*)[normalize-space() or self::ptr or */@bf:shown])">
              <xsl:sequence select="bf:sign(?name)"/>
            </xsl:if>
            <xsl:apply-templates select="$node" mode="bp:graph-member">
              <xsl:with-param name="is-graph" as="xs:boolean" select="$node is $graph or false()"/>
            </xsl:apply-templates>
            <xsl:sequence select="bf:sign(' (' || string-join($remarks, ', ') || ')')[exists($remarks)], bf:sign(': ')[$arc/label[normalize-space()]]"/>
            <xsl:apply-templates select="$arc"/>
          </xsl:for-each>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>

  <xsl:mode name="bp:graph-member" on-no-match="fail"/>

  <xsl:template match="*" mode="bp:graph-member" as="node()*">
    <xsl:apply-templates select="."/>
  </xsl:template>

  <xsl:template match="(node | root | iNode | leaf | arc | eLeaf)[ancestor::*/@bf:graph][not(@bf:split)]" as="element()">
    <div>
      <xsl:call-template name="bf:attributes"/>
      <xsl:call-template name="bp:member-content"/>
    </div>
  </xsl:template>

  <!-- The branches inside a branch have their own places in the outline. -->
  <xsl:template match="eTree | triangle" mode="bp:graph-member" as="element()">
    <xsl:param name="is-graph" as="xs:boolean"/>
    <div>
      <xsl:if test="not($is-graph)">
        <xsl:call-template name="bf:attributes"/>
      </xsl:if>
      <xsl:call-template name="bp:member-content"/>
    </div>
  </xsl:template>

  <!-- Indentation is left out, because it would stand before the outline's commas. -->
  <xsl:template name="bp:member-content" as="node()*">
    <xsl:for-each select="(* | text()[normalize-space()]) except (eTree | triangle | eLeaf)">
      <xsl:if test="position() gt 1 and not(@bf:call)"><xsl:text> </xsl:text></xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
