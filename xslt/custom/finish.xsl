<?xml version="1.0" encoding="UTF-8"?>
<!-- The last pass over a part that an edition's rules have rendered: matches notes to calls, and removes repeated ids. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace=""
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:include href="valid-html.xsl"/>

  <xsl:key name="bp:html-id" match="*[@id]" use="@id"/>

  <xsl:template name="bp:render" as="node()*">
    <xsl:param name="called" as="element()*"/>
    <xsl:param name="bp:part" as="map(*)" tunnel="yes"/>
    <xsl:variable name="text" as="node()*">
      <xsl:apply-templates select="$bp:document/*"/>
    </xsl:variable>
    <xsl:variable name="under" as="element()*">
      <xsl:apply-templates select="$called" mode="bf:under-text"/>
    </xsl:variable>
    <xsl:variable name="finished" as="array(node()*)" select="bp:finish($text, $under, $bp:part)"/>
    <xsl:sequence select="$finished(1)"/>
    <xsl:call-template name="bp:separator"/>
    <xsl:sequence select="$finished(2)[not(contains-token(@class, 'bf-entry'))]"/>
    <xsl:call-template name="bp:separator"/>
    <xsl:sequence select="$finished(2)[contains-token(@class, 'bf-entry')]"/>
    <xsl:call-template name="bp:separator"/>
  </xsl:template>

  <xsl:function name="bp:finish" as="array(node()*)">
    <xsl:param name="text" as="node()*"/>
    <xsl:param name="under" as="element()*"/>
    <xsl:param name="part" as="map(*)"/>
    <xsl:variable name="all" as="document-node()">
      <xsl:document>
        <bp:text><xsl:sequence select="$text"/></bp:text>
        <xsl:sequence select="$under"/>
      </xsl:document>
    </xsl:variable>
    <!-- A note made by an ODD is still beside its call. It replaces the built-in note. -->
    <xsl:variable name="items" as="map(*)">
      <xsl:map>
        <xsl:for-each-group select="$all//bp:note/li, $all/*[starts-with(@id, 'bf-')]" group-by="string(@id)">
          <xsl:map-entry key="'#' || current-grouping-key()" select="."/>
        </xsl:for-each-group>
      </xsl:map>
    </xsl:variable>
    <xsl:variable name="called" as="element()*"
                  select="bp:called($all/bp:text, $items, ()), $all/*[not(self::bp:text or starts-with(@id, 'bf-'))]"/>
    <xsl:variable name="page" as="document-node()">
      <xsl:document>
        <xsl:apply-templates select="$all/bp:text, $called" mode="bp:number">
          <xsl:with-param name="numbers" as="map(*)" tunnel="yes">
            <xsl:map>
              <xsl:for-each select="$called[contains-token(@class, 'bf-note')]">
                <xsl:map-entry key="string(@id)" select="position()"/>
              </xsl:for-each>
            </xsl:map>
          </xsl:with-param>
          <xsl:with-param name="renumbers" as="xs:boolean" tunnel="yes"
                          select="exists($all//bp:note) or not($bf:column) and count($called) != count($under)"/>
        </xsl:apply-templates>
      </xsl:document>
    </xsl:variable>
    <xsl:variable name="finished-text" as="node()*">
      <xsl:for-each select="$part?nodes[1]">
        <xsl:call-template name="bf:anchors">
          <xsl:with-param name="bp:part" as="map(*)" select="$part" tunnel="yes"/>
          <xsl:with-param name="of" as="element()*"
                          select="$part?nodes/(ancestor::* | descendant-or-self::*)
                                  [(@bf:id, @xml:id)[1][not(key('bp:html-id', ., $page))]]"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:for-each select="$page/bp:text">
        <xsl:call-template name="bp:valid-content"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:variable name="finished-under" as="element()*">
      <xsl:apply-templates select="$page/* except $page/bp:text" mode="bp:valid"/>
    </xsl:variable>
    <xsl:sequence select="[$finished-text, $finished-under]"/>
  </xsl:function>

  <!-- The items that are called from `from`, each followed by those that it calls itself. -->
  <xsl:function name="bp:called" as="element()*">
    <xsl:param name="from" as="element()"/>
    <xsl:param name="items" as="map(*)"/>
    <xsl:param name="open" as="element()*"/>
    <xsl:variable name="found" as="element()*">
      <xsl:for-each select="$from//*:a[starts-with(@href, '#bf-')][not(ancestor::bp:note[. >> $from])]
                            ! $items(string(@href))[not(. intersect $open)]">
        <xsl:sequence select="., bp:called(., $items, ($open, .))"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:for-each-group select="$found" group-by="@id">
      <xsl:sequence select="."/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- Where rules have added or removed notes, those that have no label of their own are counted again. -->
  <xsl:mode name="bp:number" on-no-match="shallow-copy"/>

  <xsl:template match="/*" mode="bp:number" as="element()">
    <xsl:param name="renumbers" as="xs:boolean" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="$renumbers"><xsl:next-match/></xsl:when>
      <xsl:otherwise><xsl:sequence select="."/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="bp:note | @bp:counted" mode="bp:number" as="empty-sequence()"/>

  <xsl:template match="a[@class = 'bf-call'][bp:is-counted(., @href)]" mode="bp:number" as="element()">
    <xsl:param name="numbers" as="map(*)" tunnel="yes"/>
    <xsl:variable name="number" as="xs:integer?" select="$numbers(substring(@href, 2))"/>
    <a data-n="{$number}" aria-label="{bf:label('note')} {$number}">
      <xsl:sequence select="@* except (@data-n, @aria-label, @bp:counted)"/>
    </a>
  </xsl:template>

  <xsl:template match="li[@class = 'bf-note']/a[@class = 'bf-back'][bp:is-counted(., ../@id)]" mode="bp:number" as="element()">
    <xsl:param name="numbers" as="map(*)" tunnel="yes"/>
    <xsl:variable name="number" as="xs:integer?" select="$numbers(string(../@id))"/>
    <a aria-label="{bf:label('back_to_text')} {$number}">
      <xsl:sequence select="@* except (@aria-label, @bp:counted)"/>
      <xsl:value-of select="$number"/>
    </a>
  </xsl:template>

  <xsl:key name="bp:note-by-call" match="*:note[@bf:call]" use="@bf:call"/>

  <xsl:function name="bp:is-counted" as="xs:boolean">
    <xsl:param name="link" as="element()"/>
    <xsl:param name="note-id" as="xs:string"/>
    <xsl:sequence select="if ($link/@bp:counted) then $link/@bp:counted = 'true'
                          else not($bf:column or key('bp:note-by-call', replace($note-id, '^.*-', ''), $bp:document)
                                                 /@n[string-length() = 1 to 5])"/>
  </xsl:function>

  <!-- An element that was moved keeps its id, rather than the anchor left in its place. -->
  <xsl:template match="@id" mode="bp:valid" as="attribute()?">
    <xsl:variable name="holders" as="element()+" select="key('bp:html-id', .)"/>
    <xsl:sequence select=".[.. is ($holders[node() or @*[2]], $holders)[1]]"/>
  </xsl:template>

</xsl:stylesheet>
