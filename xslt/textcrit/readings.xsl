<?xml version="1.0" encoding="UTF-8"?>
<!-- A reading in an entry, with its label and its type, and the details on witnesses. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:mode name="bp:reading" on-no-match="text-only-copy"/>

  <xsl:template match="lem | rdg" mode="bp:reading" as="node()+">
    <xsl:call-template name="bp:reading-label"/>
    <xsl:element name="{if (@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:apply-templates select="node() except wit"/>
      <xsl:if test="bp:is-empty(.)">
        <span class="bf-omitted">{bp:absence(.)}</span>
      </xsl:if>
    </xsl:element>
    <xsl:call-template name="bp:reading-type"/>
    <xsl:call-template name="bp:sigla"/>
  </xsl:template>

  <xsl:function name="bp:is-empty" as="xs:boolean">
    <xsl:param name="reading" as="element()"/>
    <xsl:sequence select="not($reading/*[not(self::wit)] or normalize-space(string-join($reading/text())))"/>
  </xsl:function>

  <!-- What stands for the words of an empty reading. -->
  <xsl:function name="bp:absence" as="xs:string">
    <xsl:param name="reading" as="element()"/>
    <xsl:variable name="kinds" as="xs:string*" select="$reading/(@type, @cause) ! lower-case(.)"/>
    <xsl:sequence select="($kinds[starts-with(., 'lac')] ! bp:type-label('lacuna'),
                           $kinds[. = ('deletion', 'transposition')] ! bp:type-label(.), bf:label('omitted'))[1]"/>
  </xsl:function>

  <xsl:function name="bp:type-label" as="xs:string">
    <xsl:param name="type" as="xs:string"/>
    <xsl:sequence select="($bf:labels('reading_type.' || lower-case($type)), $type)[1]"/>
  </xsl:function>

  <!-- The @n of a reading, after that of a group which it opens. A long one is shortened. -->
  <xsl:template name="bp:reading-label" as="node()*">
    <xsl:for-each select="(ancestor::rdgGrp[(.//lem | .//rdg)[1] is current()], .)/@n[normalize-space()]">
      <xsl:variable name="words" as="xs:string*" select="tokenize(.)"/>
      <span class="bf-reading-label bf-sign">
        <xsl:if test="count($words) > 8">
          <xsl:attribute name="title" select="."/>
        </xsl:if>
        <xsl:value-of select="if (count($words) > 8) then ($words[position() le 3], '…', $words[position() > last() - 3]) else $words"/>
      </span>
      <xsl:text> </xsl:text>
    </xsl:for-each>
  </xsl:template>

  <!-- Its type and cause, except what the entry already says and what is true of any variant. -->
  <xsl:template name="bp:reading-type" as="node()*">
    <xsl:param name="bp:is-addition" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="said" as="xs:string*"
                  select="('substantive', 'variant', 'substitution'[current()/@bf:variant-kind], bf:label('added')[$bp:is-addition],
                           bp:type-label('conjecture')[bp:introduces(current()/preceding-sibling::*[1])],
                           if (bp:is-empty(.)) then bp:absence(.) else normalize-space() ! (., . || '.'))"/>
    <xsl:variable name="types" as="xs:string*"
                  select="distinct-values((parent::rdgGrp, .) ! (@type, @cause)[normalize-space()] ! bp:type-label(.))[not(. = $said)]"/>
    <xsl:if test="exists($types)">
      <xsl:text> </xsl:text>
      <span class="bf-reading-type bf-sign">({string-join($types, ', ')})</span>
    </xsl:if>
  </xsl:template>

  <xsl:function name="bp:only-points" as="xs:boolean">
    <xsl:param name="reading" as="node()?"/>
    <xsl:sequence select="exists($reading[self::rdg][ptr][not(normalize-space())])"/>
  </xsl:function>

  <!-- A reading that only points to its words, or a note to the commentary. The address would say nothing to the reader. -->
  <xsl:template match="rdg[not(@bf:base)][bp:only-points(.)]/ptr | app/note[not(normalize-space())]/ptr[starts-with(@target, '#')]"
                _priority="{$bp:priority-special-case}" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="href" as="xs:string?" select="bf:href(@bf:link, $bp:part?page)"/>
    <xsl:element name="{if ($href) then 'a' else 'span'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:if test="$href">
        <xsl:attribute name="href" select="$href"/>
      </xsl:if>
      <xsl:attribute name="title" select="@target"/>
      <xsl:sequence select="bf:sign('→')"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*" mode="bp:reading" as="node()*">
    <xsl:if test="not(matches(., '^\s*[,;.:]'))">
      <xsl:text> </xsl:text>
    </xsl:if>
    <xsl:apply-templates select="."/>
  </xsl:template>

  <!-- In parentheses, so that its siglum is not taken for one more witness of the reading. -->
  <xsl:template match="witDetail[@bf:detail = 'remark']" mode="bp:reading" as="node()*">
    <xsl:variable name="names" as="xs:string*" select="tokenize(@wit) ! replace(., '^.*#', '')"/>
    <xsl:variable name="reading" as="element()?" select="preceding-sibling::*[self::lem | self::rdg][1]"/>
    <xsl:text> </xsl:text>
    <xsl:sequence select="bf:sign('(')"/>
    <xsl:call-template name="bp:detail"/>
    <xsl:if test="not(count($names) = 1 and (tokenize(.) = $names or @bf:sigla = $reading/@bf:sigla))">
      <xsl:call-template name="bp:sigla"/>
    </xsl:if>
    <xsl:sequence select="bf:sign(')')"/>
  </xsl:template>

  <xsl:template match="witDetail" mode="bp:reading" as="node()*">
    <xsl:if test="@bf:detail = 'lacuna' and not(normalize-space())">
      <span class="bf-omitted">{bp:type-label('lacuna')}</span>
    </xsl:if>
    <xsl:if test="@bf:detail = 'undecided'">
      <xsl:variable name="app" as="element(app)" select="ancestor::app[1]"/>
      <xsl:variable name="readings" as="element()*" select="$app//(lem | rdg)[ancestor::app[1] is $app]"/>
      <span class="bf-omitted">{bf:label('undecided')}</span>
      <xsl:for-each select="tokenize(@bf:alternatives) ! (for $position in xs:integer(.) return $readings[$position])">
        <xsl:sequence select="bf:sign(if (position() = 1) then ' (' else ' / ')"/>
        <span class="{if (@n) then 'bf-reading-label' else 'bf-quoted'} bf-sign">{(@n, @bf:quote[string()], bp:absence(.))[1]}</span>
        <xsl:sequence select="if (position() = last()) then bf:sign(')') else ()"/>
      </xsl:for-each>
      <xsl:value-of select="' '[normalize-space(current())]"/>
    </xsl:if>
    <xsl:call-template name="bp:detail"/>
    <xsl:call-template name="bp:sigla"/>
  </xsl:template>

  <!-- A detail without words says what it has to say in its @type. -->
  <xsl:template name="bp:detail" as="node()*">
    <xsl:apply-templates select="."/>
    <xsl:if test="@type and not(normalize-space() or * or @bf:detail = ('lacuna', 'undecided'))">
      <span class="bf-omitted">{bp:type-label(@type)}</span>
    </xsl:if>
  </xsl:template>

  <xsl:template match="lacunaStart | lacunaEnd | witStart | witEnd" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()?">
        <xsl:if test="ancestor::*[self::rdg | self::lem][1][not(@bf:base)]">
          <xsl:variable name="is-moved" as="xs:boolean"
            select="../@cause = 'transposition' and starts-with(local-name(), 'lacuna')"/>
          <span class="bf-omitted">{' '[normalize-space(current()/..)]}{bf:label(local-name() || '_moved'[$is-moved])}{' '[normalize-space(current()/..)]}</span>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
