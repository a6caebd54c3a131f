<?xml version="1.0" encoding="UTF-8"?>
<!-- The SVG for a Drawing of src/bifolium/tei/graphs/drawing.py. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:function name="bp:drawing" as="element()">
    <xsl:param name="drawing" as="map(*)"/>
    <xsl:param name="title" as="xs:string"/>
    <xsl:variable name="has-hypothetical" as="xs:boolean" select="$drawing?nodes?*?is_hypothetical = true()"/>
    <svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{$title}" viewBox="0 0 {$drawing?width} {$drawing?height}"
         width="{$drawing?width}" height="{$drawing?height}" style="--width: {$drawing?width}"
         font-size="18" text-anchor="middle" fill="currentColor">
      <g fill="none" stroke="currentColor">
        <xsl:sequence select="$drawing?edges?* ! bp:drawn-edge(.)"/>
      </g>
      <xsl:for-each select="$drawing?edges?*[?label]">
        <text class="bf-graph-edge-label" x="{?x}" y="{?y + 4}" font-size="14">{?label}</text>
      </xsl:for-each>
      <xsl:for-each select="$drawing?nodes?*">
        <xsl:variable name="node" as="map(*)" select="."/>
        <g class="bf-graph-node{if (?is_hypothetical) then ' is-hypothetical' else ' is-extant'[$has-hypothetical]}">
          <xsl:if test="empty(?lines?*)">
            <circle cx="{?x}" cy="{?y}" r="3" stroke="currentColor" fill="{if (?is_hypothetical) then 'none' else 'currentColor'}"/>
          </xsl:if>
          <xsl:for-each select="?lines?*">
            <text x="{$node?x}" y="{$node?y + 22 * position() - 17}"><xsl:sequence select="bp:drawn-runs(?*)"/></text>
          </xsl:for-each>
        </g>
      </xsl:for-each>
    </svg>
  </xsl:function>

  <xsl:function name="bp:drawn-edge" as="element()+">
    <xsl:param name="edge" as="map(*)"/>
    <xsl:variable name="dashes" as="xs:string?"
                  select="if ($edge?is_contamination) then (if ($edge?is_uncertain) then '6 3 1.5 3' else '6 4')
                          else '1.5 3'[$edge?is_uncertain]"/>
    <xsl:variable name="class" as="xs:string" select="'bf-graph-edge' || ' is-contamination'[$edge?is_contamination]"/>
    <path xmlns="http://www.w3.org/2000/svg" class="{$class}" d="{$edge?path}">
      <xsl:if test="$dashes">
        <xsl:attribute name="stroke-dasharray" select="$dashes"/>
      </xsl:if>
    </path>
    <xsl:if test="$edge?arrow">
      <path xmlns="http://www.w3.org/2000/svg" class="{$class} bf-graph-arrow" d="{$edge?arrow}" fill="currentColor" stroke="none"/>
    </xsl:if>
  </xsl:function>

  <!-- Raised and lowered by dy, since Firefox has no baseline-shift. -->
  <xsl:function name="bp:drawn-runs" as="element()*">
    <xsl:param name="runs" as="map(*)*"/>
    <xsl:variable name="shifts" as="xs:integer*" select="$runs ! (if (?style = 'sup') then -6 else if (?style = 'sub') then 4 else 0)"/>
    <xsl:for-each select="$runs">
      <xsl:variable name="position" as="xs:integer" select="position()"/>
      <xsl:variable name="step" as="xs:integer" select="$shifts[$position] - ($shifts[$position - 1], 0)[1]"/>
      <tspan xmlns="http://www.w3.org/2000/svg">
        <xsl:if test="$step"><xsl:attribute name="dy" select="$step"/></xsl:if>
        <xsl:if test="$shifts[$position]"><xsl:attribute name="font-size" select="13"/></xsl:if>
        <xsl:if test="?style = 'italic'"><xsl:attribute name="font-style" select="'italic'"/></xsl:if>
        <xsl:value-of select="?text"/>
      </tspan>
    </xsl:for-each>
  </xsl:function>

  <!-- Explains only what the drawing has. The outline says the same to a screen reader. -->
  <xsl:function name="bp:drawing-key" as="element()?">
    <xsl:param name="drawing" as="map(*)"/>
    <xsl:where-populated>
      <p class="bf-graph-key bf-sign" aria-hidden="true">
        <xsl:if test="$drawing?nodes?*?is_hypothetical = true()">
          <span><b>{bf:label('graph.bold')}</b> = {bf:label('graph.extant')}</span>
          <span><i>{bf:label('graph.italic')}</i>{', ○'[exists($drawing?nodes?*[?is_hypothetical][empty(?lines?*)])]} = {bf:label('graph.hypothetical')}</span>
        </xsl:if>
        <xsl:for-each-group select="$drawing?edges?*[?is_contamination or ?is_uncertain]" group-by="?is_contamination || ?is_uncertain">
          <xsl:variable name="edge" as="map(*)" select="map {'path': 'M0,5L33,5', 'is_contamination': ?is_contamination, 'is_uncertain': ?is_uncertain}"/>
          <span>
            <svg xmlns="http://www.w3.org/2000/svg" width="33" height="10" stroke="currentColor"><xsl:sequence select="bp:drawn-edge($edge)"/></svg>
            <xsl:text> {string-join(('contamination', 'uncertain')[$edge('is_' || .)] ! bf:label('graph.' || .), ', ')}</xsl:text>
          </span>
        </xsl:for-each-group>
      </p>
    </xsl:where-populated>
  </xsl:function>

</xsl:stylesheet>
