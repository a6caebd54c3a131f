<?xml version="1.0" encoding="UTF-8"?>
<!-- Restores what the rule of a restyled element left out: HTML id, marks, views, number, calls and label. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:template name="bp:restore" as="node()*">
    <xsl:param name="rendered" as="document-node()"/>
    <xsl:param name="bp:outside-part" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="$rendered/node()[self::* or string()]">
        <xsl:variable name="completed" as="node()*">
          <xsl:call-template name="bp:complete">
            <xsl:with-param name="rendered" as="document-node()" select="$rendered"/>
            <xsl:with-param name="inside" as="element()*" select="bp:descendants-in-part(., $bp:part)"/>
          </xsl:call-template>
        </xsl:variable>
        <xsl:variable name="label" as="xs:string?"
                      select=".[@bf:block = 'field'][not(self::p | self::ab | self::head)][bp:begins-in(., $bp:part)]
                               [not($bp:outside-part or $rendered//*[@class = 'bf-label'])] ! bp:field-label(.)"/>
        <xsl:choose>
          <xsl:when test="$label">
            <div class="bf-field">
              <div class="bf-label">{$label}</div>
              <div><xsl:sequence select="$completed"/></div>
            </div>
          </xsl:when>
          <xsl:otherwise>
            <xsl:sequence select="$completed"/>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="bp:leave-out"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="bp:leave-out" as="element()*">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:call-template name="bf:anchors">
      <xsl:with-param name="of" as="element()*" select="., bp:descendants-in-part(., $bp:part)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="bp:descendants-in-part" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:sequence select="if ($element/@bf:split) then $part?nodes[ancestor::*[. is $element]]/descendant-or-self::*
                          else $element/descendant::*"/>
  </xsl:function>

  <xsl:template name="bp:complete" as="node()*">
    <xsl:param name="rendered" as="document-node()"/>
    <xsl:param name="inside" as="element()*"/>
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="name" as="xs:string" select="'tei-' || local-name()"/>
    <xsl:variable name="own" as="element()*" select="$rendered//*[contains-token(@class, $name)]"/>
    <xsl:variable name="top" as="node()*" select="$rendered/node()[self::* or normalize-space()]"/>
    <xsl:variable name="marks" as="attribute()*">
      <!-- If the rule has replaced the element's only word, the word's marks go on the element. -->
      <xsl:variable name="words" as="element()*" select="$inside[self::bf:w]"/>
      <xsl:apply-templates mode="bf:attributes"
                           select="$words[last() = 1]/@bf:*, @xml:id, @bf:id, @bf:lang, @bf:dir,
                                   @bf:*[starts-with(local-name(), 'data-')] except (@bf:data-before, @bf:data-after)"/>
    </xsl:variable>
    <xsl:variable name="lost" as="attribute()*">
      <xsl:for-each select="$marks">
        <xsl:sequence select=".[not($rendered/descendant::*/@*[node-name() eq node-name(current())] = .)]"/>
      </xsl:for-each>
      <xsl:apply-templates select="@bf:views[$top[not(@data-views)]]" mode="bf:attributes"/>
    </xsl:variable>
    <xsl:variable name="class" as="xs:string?"
                  select="$name[not(current()/(self::bf:* | self::TEI | self::teiCorpus))]
                               [not($top[contains-token(@class, $name)])]
                               [not($own) or count($own) = count($inside[node-name() eq node-name(current())])]"/>
    <xsl:variable name="numbers" as="element()*">
      <xsl:call-template name="bp:margin-numbers"/>
    </xsl:variable>
    <xsl:variable name="before" as="element()*" select="$numbers[not(@href = $rendered//@href)]"/>
    <xsl:variable name="after" as="element()*">
      <xsl:call-template name="bp:lost-calls">
        <xsl:with-param name="rendered" as="document-node()" select="$rendered"/>
        <xsl:with-param name="inside" as="element()*" select="$inside"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:variable name="card" as="xs:string?" select="(@bf:link ! $bf:links(string()))?card[.][not($rendered//@data-card = .)]"/>
    <xsl:choose>
      <xsl:when test="not($lost or $class or $before or $card)">
        <xsl:sequence select="$rendered/node(), $after"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="holder" as="element()?"
                      select="$top[last() = 1]/self::*[not($lost/name() = @*/name())]
                                              [node() or not($before or $card)]"/>
        <xsl:element name="{($holder/local-name(), 'div'[current()/@bf:block], 'span')[1]}" namespace="{$holder ! namespace-uri()}">
          <xsl:sequence select="$holder/@*, $lost"/>
          <xsl:if test="$class">
            <xsl:attribute name="class" select="$class, $holder/@class"/>
          </xsl:if>
          <xsl:sequence select="$before"/>
          <xsl:choose>
            <xsl:when test="$card and not($rendered//*:a[@href][not(@role)])">
              <a href="{bf:href(@bf:link, $bp:part?page)}" data-card="{$card}">
                <xsl:sequence select="($holder, $rendered)[1]/node()"/>
              </a>
            </xsl:when>
            <xsl:otherwise>
              <xsl:sequence select="($holder, $rendered)[1]/node()"/>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:element>
        <xsl:sequence select="$after"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="bp:margin-numbers" as="element()*">
    <xsl:if test="self::l or self::p or self::ab">
      <xsl:call-template name="bp:margin-links">
        <xsl:with-param name="label" as="xs:string?" select="if (self::l) then @bf:label else @n[string-length() le 8]"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- The calls of the notes and apparatus entries in an element whose text is still shown. -->
  <xsl:template name="bp:lost-calls" as="element()*">
    <xsl:param name="rendered" as="document-node()"/>
    <xsl:param name="inside" as="element()*"/>
    <xsl:variable name="element" as="element()" select="."/>
    <xsl:variable name="ids" as="xs:string*" select="$rendered//@id ! string()"/>
    <xsl:for-each select="self::app[@bf:call], $inside[@bf:call][not(ancestor::*[@bf:aside][. >> $element])]">
      <xsl:variable name="call" as="element()?">
        <xsl:choose>
          <xsl:when test="self::app"><xsl:call-template name="bp:entry-call"/></xsl:when>
          <xsl:otherwise><xsl:call-template name="bp:note-call"/></xsl:otherwise>
        </xsl:choose>
      </xsl:variable>
      <!-- A note with a rule of its own has been shown, or left out, by that rule. -->
      <xsl:sequence select="$call[not(@id = $ids)]
                                 [not(current()/ancestor-or-self::*[. >> $element]
                                      [let $treatment := bp:treatment(.) return $treatment = 'omitted' or $treatment and self::note
                                       and not(bp:models(.)?behaviour = 'note')])]"/>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
