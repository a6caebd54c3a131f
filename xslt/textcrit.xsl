<?xml version="1.0" encoding="UTF-8"?>
<!-- The critical apparatus: the lemma in the text, and a conventional entry under it. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template match="app[@bf:call]" as="element()">
    <xsl:variable name="children" as="node()*">
      <xsl:call-template name="bf:children"/>
    </xsl:variable>
    <xsl:element name="{if (*[not(@bf:aside)]/@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:attribute name="data-entry" select="bp:entry-id(@bf:call)"/>
      <xsl:apply-templates select="$children[not(@bf:aside or ../@bf:aside or self::bf:lemma)]"/>
      <xsl:call-template name="bp:entry-call"/>
    </xsl:element>
  </xsl:template>

  <xsl:template name="bp:entry-call" as="element()?">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:if test="not($bp:quoted) and bp:begins-in(., $bp:part)">
      <a class="bf-entry-call" id="{bp:entry-id(@bf:call)}-call" href="#{bp:entry-id(@bf:call)}"
         aria-label="{bf:label('variants_of')} {@bf:quote}"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="rdgGrp[not(@bf:aside)][*/@bf:base or rdgGrp//@bf:base]" as="element()">
    <xsl:element name="{if (*[not(@bf:aside)]/@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:apply-templates select="node()[not(@bf:aside)]"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="lem/wit | rdg/wit" as="empty-sequence()"/>

  <!-- The stretch of text that a stand-off entry is about. -->
  <xsl:template match="bf:lemma" as="element()">
    <span class="bf-lemma" data-entry="{bp:entry-id(@bf:lemma-of)}"><xsl:call-template name="bf:content"/></span>
  </xsl:template>

  <xsl:template match="app" mode="bf:under-text" as="element()">
    <li class="bf-entry" id="{bp:entry-id(@bf:call)}">
      <a class="bf-back" href="#{bp:entry-id(@bf:call)}-call" role="doc-backlink"
         aria-label="{bf:label('back_to_text')} {bp:reference(.)}">{bp:reference(.)}</a>
      <xsl:text>&#160;</xsl:text>
      <xsl:call-template name="bp:entry"/>
    </li>
  </xsl:template>

  <!-- An entry inside a variant, or one that is tied to no place in the text. -->
  <xsl:template match="app" as="element()">
    <xsl:variable name="is-inner" as="xs:boolean" select="exists(ancestor::rdg | ancestor::lem)"/>
    <xsl:element name="{if (@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes">
        <xsl:with-param name="class" as="xs:string" select="if ($is-inner) then 'bf-inner-entry' else 'bf-entry'"/>
      </xsl:call-template>
      <xsl:sequence select="bf:sign('(')[$is-inner]"/>
      <xsl:for-each select="(@loc, @n)[1][not($is-inner)]">
        <span class="bf-back bf-sign">{.} </span>
      </xsl:for-each>
      <xsl:call-template name="bp:entry"/>
      <xsl:sequence select="bf:sign(')')[$is-inner]"/>
    </xsl:element>
  </xsl:template>

  <!-- lemma sigla] variant sigla; variant sigla -->
  <xsl:template name="bp:entry" as="node()*">
    <xsl:variable name="is-called" as="xs:boolean" select="exists(@bf:call)"/>
    <xsl:variable name="groups" as="element()*" select=".//rdgGrp[ancestor::*[not(self::rdgGrp)][1] is current()]"/>
    <xsl:variable name="items" as="node()*" select="(., $groups)/node()[not(self::rdgGrp)][self::* or normalize-space()]"/>
    <xsl:variable name="lemma" as="element()?" select="($items[@bf:base][$is-called], $items[self::lem])[1]"/>
    <xsl:variable name="remarks" as="node()*"
                  select="$items[. >> $lemma][not(self::lem | self::rdg or bp:introduces(.))][preceding-sibling::*[self::lem | self::rdg][1] is $lemma]"/>
    <xsl:call-template name="bf:anchors">
      <xsl:with-param name="of" as="element()*" select="$groups[not($is-called and .//@bf:base and not(@bf:aside))]"/>
    </xsl:call-template>
    <!-- Words where the text has none, and no witness is named for their absence. -->
    <xsl:variable name="is-addition" as="xs:boolean"
                  select="$is-called and not(string(@bf:quote) or @bf:stand-off = '' or $lemma/(* | @bf:sigla) or $remarks)
                          and exists($items[self::rdg][normalize-space()])"/>
    <xsl:if test="$is-addition">
      <xsl:call-template name="bf:anchors">
        <xsl:with-param name="of" as="element()?" select="$lemma[not(@bf:base)]"/>
      </xsl:call-template>
      <span class="bf-omitted">{bf:label('added')} </span>
    </xsl:if>
    <xsl:if test="not($is-addition) and ($lemma or string(@bf:quote))">
      <xsl:choose>
        <xsl:when test="$lemma and not($lemma/@bf:base and $is-called)">
          <xsl:apply-templates select="$lemma" mode="bp:reading"/>
        </xsl:when>
        <xsl:otherwise>
          <span class="bf-quoted">
            <xsl:choose>
              <!-- The editor's signs belong to the lemma. -->
              <xsl:when test="$lemma[supplied | surplus | secl][not(@bf:holds-blocks or .//app or contains(current()/@bf:quote, '…'))]">
                <xsl:apply-templates select="$lemma/node()[not(@bf:aside)]">
                  <xsl:with-param name="bp:quoted" as="xs:boolean" select="true()" tunnel="yes"/>
                </xsl:apply-templates>
              </xsl:when>
              <xsl:otherwise>{@bf:quote}</xsl:otherwise>
            </xsl:choose>
          </span>
          <xsl:if test="not(string(@bf:quote))">
            <span class="bf-omitted">{bf:label('omitted')}</span>
          </xsl:if>
          <xsl:for-each select="$lemma">
            <xsl:call-template name="bp:sigla"/>
          </xsl:for-each>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:apply-templates select="$remarks" mode="bp:reading"/>
      <xsl:sequence select="bf:sign('] ')"/>
      <xsl:if test="$lemma/self::rdg/@bf:sigla and not($items except $lemma)">
        <span class="bf-omitted">{bf:label('omitted_by_others')}</span>
      </xsl:if>
    </xsl:if>
    <xsl:for-each select="$items except ($lemma, $remarks)">
      <xsl:variable name="is-introduced" as="xs:boolean" select="bp:introduces(preceding-sibling::*[1])"/>
      <xsl:if test=". >> ($items except ($lemma, $remarks))[1]
                    and (bp:introduces(.) or (self::rdg | self::lem) and not($is-introduced))">
        <xsl:sequence select="bf:sign('; ')"/>
      </xsl:if>
      <xsl:if test="$is-introduced"><xsl:text> </xsl:text></xsl:if>
      <xsl:apply-templates select="." mode="bp:reading"/>
    </xsl:for-each>
  </xsl:template>

  <!-- A note such as "fortasse", which stands before the reading that it points to. -->
  <xsl:function name="bp:introduces" as="xs:boolean">
    <xsl:param name="item" as="node()?"/>
    <xsl:sequence select="$item/self::note/@target = $item/following-sibling::*[1][self::rdg]/@xml:id ! ('#' || .)"/>
  </xsl:function>

  <xsl:mode name="bp:reading" on-no-match="text-only-copy"/>

  <xsl:template match="lem | rdg" mode="bp:reading" as="node()+">
    <xsl:element name="{if (@bf:holds-blocks) then 'div' else 'span'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:apply-templates select="node() except wit"/>
      <xsl:if test="not(*[not(self::wit)] or normalize-space(string-join(text())))">
        <span class="bf-omitted">{bf:label('omitted')}</span>
      </xsl:if>
    </xsl:element>
    <xsl:call-template name="bp:sigla"/>
  </xsl:template>

  <xsl:template match="*" mode="bp:reading" as="node()*">
    <xsl:if test="not(matches(., '^\s*[,;.:]'))">
      <xsl:text> </xsl:text>
    </xsl:if>
    <xsl:apply-templates select="."/>
    <xsl:for-each select="self::witDetail">
      <xsl:call-template name="bp:sigla"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="bp:sigla" as="node()*">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="reading" as="element()" select="."/>
    <xsl:for-each select="tokenize((@bf:sigla, parent::rdgGrp/@bf:sigla)[1], '\n')">
      <xsl:variable name="id" as="xs:string" select="replace(., '^.*#', '')"/>
      <xsl:variable name="href" as="xs:string?" select="bf:href(., $bp:part?page)"/>
      <xsl:variable name="siglum" as="element()?"
                    select="(key('bp:by-id', $id, root($reading))/abbr[@type = 'siglum'][not(.//@bf:link)])[1]"/>
      <xsl:text> </xsl:text>
      <xsl:element name="{if ($href) then 'a' else 'span'}">
        <xsl:attribute name="class" select="'bf-siglum'"/>
        <xsl:if test="$href">
          <xsl:attribute name="href" select="$href"/>
        </xsl:if>
        <xsl:apply-templates select="$siglum/node()">
          <xsl:with-param name="bp:quoted" as="xs:boolean" select="true()" tunnel="yes"/>
        </xsl:apply-templates>
        <xsl:value-of select="($bf:links(.)?label[.], $id)[1][not($siglum)]"/>
      </xsl:element>
    </xsl:for-each>
    <xsl:for-each select="@hand">
      <sup class="bf-hand bf-sign" title="{bf:label('hand')} {bp:hand-name(.)}">{bp:hand-name(.)}</sup>
    </xsl:for-each>
    <xsl:for-each select="wit">
      <xsl:text> </xsl:text>
      <xsl:call-template name="bf:element"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="lacunaStart | lacunaEnd | witStart | witEnd" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()?">
        <xsl:if test="ancestor::*[self::rdg | self::lem][1][not(@bf:base)]">
          <span class="bf-omitted"> {bf:label(local-name())} </span>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="witness[not(abbr/@type = 'siglum')][@xml:id or @n]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()">
        <span class="bf-siglum bf-sign">{(idno[@type = 'siglum'], @n[not(matches(., '^\d+$'))], @xml:id, @n)[1]} </span>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="bp:entry-id" as="xs:string">
    <xsl:param name="number" as="xs:string"/>
    <xsl:sequence select="'bf-entry' || $bf:column || '-' || $number"/>
  </xsl:function>

  <!-- Where the text has no numbers, the entry has the sign of its call. -->
  <xsl:function name="bp:reference" as="xs:string">
    <xsl:param name="app" as="element(app)"/>
    <xsl:sequence select="string(($app/@bf:label, $app/@bf:after-verse ! (bf:label('after_verse') || ' ' || .), '°')[1])"/>
  </xsl:function>

</xsl:stylesheet>
