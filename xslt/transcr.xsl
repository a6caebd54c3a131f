<?xml version="1.0" encoding="UTF-8"?>
<!-- What the scribe and the editor did to the text. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- Python has chosen the brackets. One is missing where the element shares a pair with its neighbour. -->
  <xsl:template match="supplied | (surplus | secl | del | add | corr | ex | abbr)[@bf:opens or @bf:closes]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()?" select="@bf:opens[string()] ! bf:sign(.)"/>
      <xsl:with-param name="after" as="element()?" select="('?'[bp:is-doubtful(current())] || @bf:closes)[.] ! bf:sign(.)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="bp:is-doubtful" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/(@cert = 'low' or @bf:data-leiden and certainty[not(@cert = 'high')]/@match = '..')"/>
  </xsl:function>

  <xsl:template match="(del | add)[not(@bf:block or @bf:opens or @bf:closes)]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="tag" as="xs:string" select="if (self::del) then 'del' else 'ins'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="handShift" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="node()*">
        <xsl:attribute name="title" select="bf:label('handShift'), (@new, @scribe)[1] ! replace(., '^#', '')"/>
        <xsl:for-each select="@new[../@bf:data-leiden]">
          <xsl:sequence select="bf:sign('(' || bf:label('hand') || ' ' || bp:hand-name(.) || '?'[bp:is-doubtful(current()/..)] || ') ')"/>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- "#m2" and "#hand2" are both hand 2. -->
  <xsl:function name="bp:hand-name" as="xs:string">
    <xsl:param name="pointer" as="xs:string"/>
    <xsl:sequence select="replace(replace($pointer, '^.*#', ''), '^(m|h|hand)[-_]?(\d+)$', '$2')"/>
  </xsl:function>

  <!-- Of several alternatives of one kind the text takes the first; the others follow in superscript. -->
  <xsl:template match="(unclear | reg | corr | supplied | expan | orig | sic | seg)
                       [@bf:views = 'none'][node-name() = preceding-sibling::*/node-name()][normalize-space()]"
                _priority="{$bp:priority-alternative}" as="element()+">
    <xsl:next-match/>
    <span class="bf-sign bf-alternative"
          data-views="{if (self::reg | self::corr | self::expan) then 'normalised' else 'diplomatic facsimile'}">/{normalize-space()}</span>
  </xsl:template>

  <xsl:template match="@hand" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="data-hand" select="replace(., '^#', '')"/>
  </xsl:template>

  <xsl:template match="surface[not(ancestor::facsimile)]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="attribute()">
        <xsl:attribute name="data-n" select="(@n, @*:folio, '')[1]"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- These images stand beside the text, where the page's template puts them. -->
  <xsl:template match="(surface | facsimile)//graphic[not(@bf:src)][not(normalize-space())] | facsimile[not(normalize-space() or @bf:split)]"
                _priority="{$bp:priority-not-in-text}" as="element()*">
    <xsl:call-template name="bf:anchors"/>
  </xsl:template>

  <xsl:template match="(surface | facsimile)//graphic[normalize-space()]" _priority="{$bp:priority-not-in-text}" as="element()">
    <xsl:call-template name="bf:element"/>
  </xsl:template>

</xsl:stylesheet>
