<?xml version="1.0" encoding="UTF-8"?>
<!-- The beginnings of gatherings, pages and columns, and their labels. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- The number is drawn by CSS, so that it is not copied with the text nor breaks a word. -->
  <xsl:template match="pb | cb | gb" as="element()">
    <xsl:variable name="name" as="xs:string" select="normalize-space(bf:label('break.' || local-name()) || ' ' || @n)"/>
    <xsl:variable name="image" as="xs:string?" select="@bf:link[not($bf:column)]"/>
    <xsl:variable name="source" as="xs:string?" select="bp:break-source(.)"/>
    <xsl:variable name="is-joined" as="xs:boolean"
                  select="$bp:may-share-labels and bp:shares-label(preceding::node()[bp:has-place(.)][1], .)"/>
    <xsl:element name="{if ($image) then 'a' else 'span'}">
      <xsl:call-template name="bf:attributes">
        <xsl:with-param name="class" as="xs:string?" select="'bf-rival-break'[$source]"/>
      </xsl:call-template>
      <xsl:attribute name="data-n"
                     select="if ($source) then normalize-space($source || ' ' || @n)
                             else if ($is-joined) then ''
                             else (bp:break-label(.)[.], '◊'[$image], '')[1]"/>
      <xsl:if test="$is-joined">
        <xsl:attribute name="data-joined"/>
      </xsl:if>
      <xsl:attribute name="title" select="string-join(($name, (@edRef, @ed)[1] ! replace(., '#', '')), ', ')"/>
      <xsl:if test="$image">
        <xsl:attribute name="href" select="$image"/>
        <xsl:attribute name="aria-label" select="$name"/>
      </xsl:if>
    </xsl:element>
  </xsl:template>

  <!-- Where a file has the pages of several sources, each break is labelled with its source. -->
  <xsl:variable name="bp:has-several-paginations" as="xs:boolean"
                select="count(distinct-values($bp:document//pb[not(@bf:views = 'none')]/string((@edRef, @ed)[1]))) gt 1"/>

  <xsl:function name="bp:break-source" as="xs:string?">
    <xsl:param name="break" as="element()"/>
    <xsl:sequence select="$break/(@edRef, @ed)[1][$bp:has-several-paginations] ! replace(., '\S*#', '')"/>
  </xsl:function>

  <xsl:variable name="bp:may-share-labels" as="xs:boolean" select="$bp:document//gb or $bp:document//cb"/>

  <!-- A gathering, its first leaf and that leaf's first column share one label, if nothing stands between them. -->
  <xsl:function name="bp:shares-label" as="xs:boolean">
    <xsl:param name="first" as="node()?"/>
    <xsl:param name="second" as="node()?"/>
    <xsl:sequence select="exists($first[self::gb and $second/self::pb or self::pb and $second/self::cb])
                          and not($second/@bf:link or ($first, $second)[@bf:views or bp:break-source(.)])
                          and bp:shown-with($first) eq bp:shown-with($second)"/>
  </xsl:function>

  <!-- The same for two nodes if they are in one part, and neither can be hidden without the other. -->
  <xsl:function name="bp:shown-with" as="xs:string">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="$node/ancestor-or-self::*[@bf:part][1]/@bf:part || ' '
                          || generate-id($node/ancestor::*[@bf:views or @bf:aside][1])"/>
  </xsl:function>

  <!-- Text, or an empty element that takes up room or is a break. Running heads do not count. -->
  <xsl:function name="bp:has-place" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="exists($node[self::text()[normalize-space()] or self::*[not(node())]
                                       [not(self::lb or self::milestone or self::anchor or self::bf:*)]]
                                      [not(ancestor-or-self::fw)])"/>
  </xsl:function>

  <!-- A side of a leaf and a column's letter are written as one word: 203va. -->
  <xsl:function name="bp:break-label" as="xs:string">
    <xsl:param name="break" as="element()"/>
    <xsl:variable name="own" as="xs:string" select="normalize-space($break/@n)"/>
    <xsl:variable name="next" as="xs:string"
                  select="string($break[$bp:may-share-labels]/following::node()[bp:has-place(.)][1][bp:shares-label($break, .)] ! bp:break-label(.))"/>
    <xsl:sequence select="if (matches($own, '\d\s?[rv]$') and matches($next, '^[a-zA-Z]$')) then $own || $next
                          else if ($break/self::pb and $next != $own and starts-with($next, $own)) then $next
                          else normalize-space($own || ' ' || $next)"/>
  </xsl:function>

</xsl:stylesheet>
