<?xml version="1.0" encoding="UTF-8"?>
<!-- The signs of inscriptions and papyri other than brackets, and texts that are set line by line. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- A rule for some text nodes slows down all of them, so a tree that needs no such rule gets none. -->
  <xsl:param name="bp:has-text-rules" as="xs:boolean" static="yes" select="true()"/>

  <!-- The theme prints this under the text, which tells the reader and the editor how to take the signs. -->
  <xsl:template match="@bf:data-leiden[. = 'text']" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="data-conventions" select="bf:label('leiden.conventions')"/>
  </xsl:template>

  <xsl:template match="lg[@n or @met]/@bf:data-leiden" mode="bf:attributes" as="attribute()">
    <xsl:attribute name="data-stanza" select="string-join((../@n, ../@met), ' · ')"/>
  </xsl:template>

  <xsl:template match="*[@bf:ends-line]" _priority="{$bp:priority-surround}" as="node()*">
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:if test="not($bp:quoted)">
      <xsl:sequence select="@bf:closes[string()] ! bf:sign(.)"/>
      <xsl:if test="bp:interrupts-brackets(.)"><xsl:text> </xsl:text></xsl:if>
      <xsl:if test="@bf:ends-line != 'plain'">
        <span class="bf-sign">
          <xsl:if test="@bf:ends-line = 'normalised-hyphen'">
            <xsl:attribute name="data-views" select="'normalised'"/>
          </xsl:if>
          <xsl:text>-</xsl:text>
        </span>
      </xsl:if>
      <br class="tei-lb"/>
      <xsl:sequence select="@bf:opens[string()] ! bf:sign(.)"/>
    </xsl:if>
    <xsl:next-match/>
  </xsl:template>

  <!-- Where brackets close and open again at a break, the space between the words moves outside them. -->
  <xsl:template match="(supplied | del | add | surplus)[lb]/text()[not(parent::*/parent::*[self::lem | self::rdg])]"
                use-when="$bp:has-text-rules" as="text()?">
    <xsl:variable name="start" as="xs:string"
                  select="if (bp:interrupts-brackets(preceding-sibling::node()[1])) then replace(., '^\s+', '') else string()"/>
    <xsl:value-of select="if (bp:interrupts-brackets(following-sibling::node()[1])) then replace($start, '\s+$', '') else $start"/>
  </xsl:template>

  <xsl:function name="bp:interrupts-brackets" as="xs:boolean">
    <xsl:param name="node" as="node()?"/>
    <xsl:sequence select="exists($node/self::lb[@bf:ends-line][@bf:closes][not(@break = 'no')])"/>
  </xsl:function>

  <!-- The HTML id is on the number and not on the break, which a browser counts to the line before. -->
  <xsl:template match="lb[@bf:starts-line or @bf:data-leiden]" as="element()*">
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="id" as="attribute()?">
      <xsl:apply-templates select="@bf:id, @xml:id" mode="bf:attributes"/>
    </xsl:variable>
    <xsl:choose>
      <!-- A lemma or a reading of the apparatus runs on. -->
      <xsl:when test="$bp:quoted or not(@bf:starts-line)">
        <span class="tei-lb bf-joint"><xsl:sequence select="$id"/></span>
      </xsl:when>
      <xsl:when test="@bf:starts-line = 'in-verse'">
        <br class="tei-lb" data-views="diplomatic facsimile"/>
        <span class="bf-joint" data-views="normalised"/>
        <span class="bf-section-number" data-n="{@n}"><xsl:sequence select="$id"/></span>
      </xsl:when>
      <xsl:otherwise>
        <span>
          <xsl:call-template name="bf:attributes"/>
          <xsl:if test="normalize-space(@n)">
            <xsl:element name="{if ($id and not(ancestor::*/@bf:link)) then 'a' else 'span'}">
              <xsl:attribute name="class" select="'bf-line-number'"/>
              <xsl:attribute name="data-n" select="@n"/>
              <xsl:if test="$id and not(ancestor::*/@bf:link)">
                <xsl:attribute name="href" select="'#' || encode-for-uri($id)"/>
                <xsl:attribute name="tabindex" select="-1"/>
                <xsl:attribute name="aria-hidden" select="'true'"/>
              </xsl:if>
            </xsl:element>
          </xsl:if>
        </span>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="milestone[@bf:data-face]" _priority="{$bp:priority-special-case}" as="element()">
    <xsl:variable name="key" as="xs:string" select="'leiden.unit_' || lower-case(@unit)"/>
    <span>
      <xsl:call-template name="bf:attributes"/>
      <xsl:attribute name="title" select="normalize-space(($bf:labels($key), @unit)[1] || ' ' || @n)"/>
    </span>
  </xsl:template>

  <xsl:variable name="bp:marks-between-lines" as="map(xs:string, xs:string)"
                select="map {'paragraphos': '', 'horizontal-rule': '', 'wavy-line': '~~~~~~~~',
                             'diple-obelismene': '&gt;——', 'coronis': '((coronis))'}"/>

  <xsl:template match="milestone[@bf:data-leiden][exists($bp:marks-between-lines(string(@rend)))]"
                _priority="{$bp:priority-special-case}" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="class" as="xs:string" select="'bf-between-lines'"/>
      <xsl:with-param name="before" as="node()*">
        <xsl:attribute name="title" select="translate(@rend, '-', ' ')"/>
        <xsl:sequence select="$bp:marks-between-lines(string(@rend))[.] ! bf:sign(.)"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- Deleted letters are no part of the normalised text, but an edition of an inscription prints them. -->
  <xsl:template match="del[@bf:data-leiden][@bf:opens][@bf:views = 'diplomatic facsimile']
                          [not(parent::subst or @bf:holds-blocks or @bf:split)]"
                _priority="{$bp:priority-alternative}" as="element()+">
    <xsl:next-match/>
    <span class="bf-sign" data-views="normalised">
      <xsl:value-of select="@bf:opens"/>
      <xsl:apply-templates>
        <xsl:with-param name="bp:quoted" as="xs:boolean" select="true()" tunnel="yes"/>
      </xsl:apply-templates>
      <xsl:value-of select="@bf:closes"/>
    </span>
  </xsl:template>

  <xsl:template match="(unclear | num)[@bf:data-leiden][bp:is-doubtful(.) or @rend = 'tick']" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="after" as="element()"
                      select="bf:sign('ʹ'[current()/@rend = 'tick'] || '(?)'[bp:is-doubtful(current())])"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The theme draws a dot under each letter, so that the words can still be found and copied. -->
  <xsl:template match="unclear[@bf:data-leiden = 'yes']/text() | unclear[@bf:data-leiden = 'yes']/*[not(@bf:aside)]/text()"
                use-when="$bp:has-text-rules" as="node()*">
    <xsl:analyze-string select="." regex="[^\s\p{{M}}]\p{{M}}*">
      <xsl:matching-substring><span class="bf-dotted">{.}</span></xsl:matching-substring>
      <xsl:non-matching-substring>{.}</xsl:non-matching-substring>
    </xsl:analyze-string>
  </xsl:template>

  <!-- What the signs alone do not tell is in the title. -->
  <xsl:template match="(supplied[@evidence] | choice/corr | choice/reg | subst/add | abbr[not(ancestor::expan | parent::choice)])
                       /@bf:data-leiden" mode="bf:attributes" as="attribute()+">
    <xsl:variable name="written" as="element()?" select="parent::*[not(self::supplied | self::abbr)]/../(sic, orig, del)[1]"/>
    <xsl:next-match/>
    <xsl:for-each select="../@evidence[parent::supplied]">
      <xsl:attribute name="data-evidence" select="."/>
      <xsl:attribute name="title" select="($bf:labels('leiden.evidence_' || .), .)[1]"/>
    </xsl:for-each>
    <xsl:if test="parent::abbr">
      <xsl:attribute name="title" select="bf:label('leiden.abbreviation')"/>
    </xsl:if>
    <xsl:for-each select="$written[normalize-space()]">
      <xsl:attribute name="title" select="bf:label('leiden.written') || ' ' || normalize-space()"/>
    </xsl:for-each>
  </xsl:template>

  <!-- A blank that the surface or another letter forced has a sign of its own, and is no vacat. -->
  <xsl:function name="bp:vacat" as="xs:string">
    <xsl:param name="space" as="element(space)"/>
    <xsl:variable name="forced" as="xs:string?"
                  select="map {'binding-hole': '◯', 'descender': '⊔', 'ascender': '⊓', 'defect': '□', 'feature': '□'}
                          (string($space/@type))"/>
    <xsl:sequence select="if ($forced) then $forced
                          else ' ' || string-join(('vac.', bp:extent($space), '?'[bp:is-doubtful($space)]), '&#160;') || ' '"/>
  </xsl:function>

  <!-- The sign for an empty g: its usual character, else its name in double brackets. -->
  <xsl:function name="bp:symbol" as="xs:string">
    <xsl:param name="glyph" as="element(g)"/>
    <xsl:variable name="name" as="xs:string" select="($glyph/@bf:label, $glyph/@type, '?')[1]"/>
    <xsl:variable name="usual" as="xs:string?"
                  select="map {'interpunct': '·', 'middot': '·', 'dipunct': ':', 'tripunct': '⁝', 'hedera': '❦', 'ivy-leaf': '❦'}
                          (lower-case($name))"/>
    <xsl:sequence select="($usual, '((' || $name || '))')[1]"/>
  </xsl:function>

</xsl:stylesheet>
