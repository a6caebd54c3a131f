<?xml version="1.0" encoding="UTF-8"?>
<!-- Repairs nesting that an edition's rules produce and HTML forbids. No text is lost. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xmlns:html="http://www.w3.org/1999/xhtml"
                xmlns:tei="http://www.tei-c.org/ns/1.0"
                xpath-default-namespace=""
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:mode name="bp:valid" on-no-match="text-only-copy" warning-on-multiple-match="no"/>

  <xsl:variable name="bp:blocks" as="map(*)"
                select="bp:set('address article aside blockquote details div dl fieldset figure footer form h1 h2 h3 h4
                                h5 h6 header hr li nav ol p pre section table td th tr ul')"/>
  <xsl:variable name="bp:phrase-containers" as="map(*)"
                select="bp:set('abbr b bdi cite code data del dfn em h1 h2 h3 h4 h5 h6 i ins kbd mark p pre q ruby s
                                samp small span strong sub sup time u var')"/>

  <xsl:function name="bp:set" as="map(*)">
    <xsl:param name="names" as="xs:string"/>
    <xsl:map>
      <xsl:for-each select="tokenize($names)">
        <xsl:map-entry key="." select="true()"/>
      </xsl:for-each>
    </xsl:map>
  </xsl:function>

  <xsl:template match="@*" mode="bp:valid" as="attribute()">
    <xsl:sequence select="."/>
  </xsl:template>

  <xsl:template match="@bf:* | @bp:*" mode="bp:valid" as="empty-sequence()"/>

  <!-- SVG and MathML. -->
  <xsl:template match="*" mode="bp:valid" as="element()">
    <xsl:copy copy-namespaces="no">
      <xsl:apply-templates select="@*, node()" mode="bp:valid"/>
    </xsl:copy>
  </xsl:template>

  <!-- Markup that a rule has copied from the source. -->
  <xsl:template match="tei:* | bf:*" mode="bp:valid" as="node()*">
    <xsl:apply-templates mode="bp:valid"/>
  </xsl:template>

  <xsl:template match="Q{}* | html:*" mode="bp:valid" as="element()">
    <xsl:variable name="name" as="xs:string" select="local-name()"/>
    <xsl:variable name="is-promoted" as="xs:boolean"
                  select="* and $bp:phrase-containers($name) and exists(descendant::*[$bp:blocks(local-name())])"/>
    <xsl:element name="{if ($is-promoted) then 'div' else if (@bp:level) then 'h' || bp:rank(.) else $name}">
      <xsl:apply-templates select="@*" mode="bp:valid"/>
      <xsl:if test="$is-promoted">
        <xsl:attribute name="class" select="@class, 'bf-as-' || $name, 'bf-phrase'[not($bp:blocks($name))]"/>
        <xsl:if test="matches($name, '^h\d')">
          <xsl:attribute name="role" select="'heading'"/>
          <xsl:attribute name="aria-level" select="substring($name, 2)"/>
        </xsl:if>
      </xsl:if>
      <xsl:call-template name="bp:valid-content"/>
    </xsl:element>
  </xsl:template>

  <!-- A page may begin deep in a division, but its headings may skip no level. -->
  <xsl:function name="bp:rank" as="xs:integer">
    <xsl:param name="heading" as="element()"/>
    <xsl:variable name="above" as="element()?"
                  select="$heading/preceding::*[local-name() = ('h2', 'h3', 'h4', 'h5')][local-name() lt local-name($heading)][1]"/>
    <xsl:sequence select="1 + ($above ! (if (@bp:level) then bp:rank(.) else xs:integer(substring(local-name(), 2))), 1)[1]"/>
  </xsl:function>

  <!-- A link may not hold another, so the outer one stands after its text. -->
  <xsl:template match="*:a[@href][descendant::*[local-name() = ('a', 'tr', 'td', 'th') or @tabindex and not(@class = 'bf-alternate')]]" mode="bp:valid" as="element()">
    <xsl:variable name="target" as="attribute()*" select="@href, @data-card, @target, @rel"/>
    <xsl:element name="{if (descendant::*[$bp:blocks(local-name())]) then 'div' else 'span'}">
      <xsl:apply-templates select="@* except ($target, @aria-label)" mode="bp:valid"/>
      <xsl:call-template name="bp:valid-content"/>
      <a class="bf-outer-link" aria-label="{(normalize-space()[.], '→')[1]}"><xsl:sequence select="$target"/></a>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*:a//*[@class = 'bf-alternate']/@tabindex" mode="bp:valid" as="empty-sequence()"/>

  <!-- A row on its own has nothing to span. -->
  <xsl:template match="(@colspan | @rowspan)[not(../parent::*:tr/../*:tr[2])]" mode="bp:valid" as="empty-sequence()"/>

  <!-- Items, rows and cells that stand alone are given the list or table that they lack. -->
  <xsl:template name="bp:valid-content" as="node()*">
    <xsl:choose>
      <xsl:when test="*:li or *:tr or *:td or *:th">
        <xsl:for-each-group select="node()[self::* or normalize-space() or not(following-sibling::*[1]/bp:container-name(.))]"
                            group-adjacent="bp:container-name(.)">
          <xsl:choose>
            <xsl:when test="current-grouping-key() = 'ul'">
              <ul><xsl:apply-templates select="current-group()" mode="bp:valid"/></ul>
            </xsl:when>
            <xsl:when test="current-grouping-key() = 'table'">
              <div class="tei-table" tabindex="0"><table><xsl:sequence select="bp:rows(current-group())"/></table></div>
            </xsl:when>
            <xsl:otherwise>
              <xsl:apply-templates select="current-group()" mode="bp:valid"/>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:for-each-group>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates mode="bp:valid"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="bp:container-name" as="xs:string">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="if ($node/self::*:li[not(parent::*:li)]) then 'ul'
                          else if ($node/(self::*:tr | self::*:td | self::*:th)) then 'table' else ''"/>
  </xsl:function>

  <!-- The built-in list has already made an item around this one. -->
  <xsl:template match="*:li/*:li" mode="bp:valid" as="element()">
    <div>
      <xsl:apply-templates select="@*" mode="bp:valid"/>
      <xsl:call-template name="bp:valid-content"/>
    </div>
  </xsl:template>

  <xsl:template match="*:ul | *:ol | *:tr" mode="bp:valid" as="element()">
    <xsl:element name="{local-name()}">
      <xsl:apply-templates select="@*" mode="bp:valid"/>
      <xsl:sequence select="bp:members(node(), if (self::*:tr) then ('td', 'th') else 'li')"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*:table[not(*:thead | *:tbody)] | *:thead | *:tbody | *:tfoot" mode="bp:valid" as="element()">
    <xsl:variable name="first" as="element()*" select="*:caption, *:colgroup"/>
    <xsl:element name="{local-name()}">
      <xsl:apply-templates select="@*, $first" mode="bp:valid"/>
      <xsl:sequence select="bp:rows(node() except $first)"/>
    </xsl:element>
  </xsl:template>

  <!-- Whatever stands between items or cells joins the next one; a block makes one of its own. -->
  <xsl:function name="bp:members" as="element()*">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:param name="names" as="xs:string+"/>
    <xsl:for-each-group select="$nodes[self::* or normalize-space()]"
                        group-ending-with="*[local-name() = $names or $bp:blocks(local-name())]
                                            [bp:is-followed(.)]">
      <xsl:variable name="member" as="element()?" select="current-group()[local-name() = $names][1]"/>
      <xsl:element name="{($member/local-name(), $names)[1]}">
        <xsl:apply-templates select="$member/@*" mode="bp:valid"/>
        <xsl:for-each select="current-group()">
          <xsl:choose>
            <xsl:when test=". is $member or local-name() = ('li', 'tr', 'td', 'th')">
              <xsl:call-template name="bp:valid-content"/>
            </xsl:when>
            <xsl:otherwise>
              <xsl:apply-templates select="." mode="bp:valid"/>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:for-each>
      </xsl:element>
    </xsl:for-each-group>
  </xsl:function>

  <!-- Anchors and breaks at the end join the last member. -->
  <xsl:function name="bp:is-followed" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="exists($element/following-sibling::node()[node() or normalize-space() or $bp:blocks(local-name())])"/>
  </xsl:function>

  <xsl:function name="bp:rows" as="element()*">
    <xsl:param name="nodes" as="node()*"/>
    <xsl:for-each-group select="$nodes[self::* or normalize-space()]"
                        group-ending-with="(*:tr | *:div)[bp:is-followed(.)]">
      <xsl:variable name="row" as="element()?" select="current-group()[self::*:tr][1]"/>
      <tr>
        <xsl:apply-templates select="$row/@*" mode="bp:valid"/>
        <xsl:variable name="cells" as="element()*"
                      select="bp:members(current-group() ! (if (. is $row) then node() else .), ('td', 'th'))"/>
        <xsl:sequence select="$cells"/>
        <xsl:if test="empty($cells)"><td/></xsl:if>
      </tr>
    </xsl:for-each-group>
  </xsl:function>

</xsl:stylesheet>
