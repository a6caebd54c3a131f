<?xml version="1.0" encoding="UTF-8"?>
<!-- Paragraphs, phrases and breaks. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <xsl:include href="core/quotations.xsl"/>
  <xsl:include href="core/lists.xsl"/>
  <xsl:include href="core/bibliography.xsl"/>

  <xsl:template match="p | ab" as="element()">
    <xsl:element name="{if (@bf:holds-blocks) then 'div' else 'p'}">
      <xsl:call-template name="bf:attributes"/>
      <xsl:call-template name="bp:margin-links">
        <xsl:with-param name="label" as="xs:string?" select="@n[string-length() le 8]"/>
      </xsl:call-template>
      <xsl:call-template name="bf:content"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="emph" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="tag" as="xs:string" select="if (@bf:block) then 'div' else 'em'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="(seg | s)[matches(@n, '^\d{1,4}$')][parent::p/@n]" as="element()">
    <xsl:call-template name="bf:element">
      <xsl:with-param name="before" as="element()">
        <span class="bf-section-number" data-n="{@n}"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="lb" as="element()+">
    <xsl:choose>
      <xsl:when test="@bf:at-edge">
        <span><xsl:call-template name="bf:attributes"/></span>
      </xsl:when>
      <xsl:when test="@bf:class">
        <br><xsl:call-template name="bf:attributes"/></br>
      </xsl:when>
      <xsl:otherwise>
        <br class="tei-lb"><xsl:apply-templates select="@*" mode="bf:attributes"/></br>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:if test="@bf:divides-word">
      <span class="bf-joint" data-views="normalised"/>
    </xsl:if>
    <xsl:if test="@n and (@type = 'verse' or matches(@n, '^\d*[05]$')) and not(ancestor::l or following-sibling::*[1][self::l])">
      <span class="bf-line-number" data-n="{@n}">
        <xsl:apply-templates select="@bf:views" mode="bf:attributes"/>
      </span>
    </xsl:if>
  </xsl:template>

  <!-- The number is drawn by CSS, so that it is not copied with the text nor breaks a word. -->
  <xsl:template match="pb | cb | gb" as="element()">
    <xsl:variable name="name" as="xs:string" select="normalize-space(bf:label('break.' || local-name()) || ' ' || @n)"/>
    <xsl:variable name="image" as="xs:string?" select="@bf:link[not($bf:column)]"/>
    <xsl:variable name="source" as="xs:string?" select="bp:break-source(.)"/>
    <xsl:element name="{if ($image) then 'a' else 'span'}">
      <xsl:call-template name="bf:attributes">
        <xsl:with-param name="class" as="xs:string?" select="'bf-rival-break'[$source]"/>
      </xsl:call-template>
      <xsl:attribute name="data-n"
                     select="if ($source) then normalize-space($source || ' ' || @n)
                             else if (bp:break-after(preceding-sibling::*[1]) is .) then ''
                             else (bp:break-label(.)[.], '◊'[$image], '')[1]"/>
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

  <!-- Breaks that follow each other, such as a leaf and its first column, share one label in the margin. -->
  <xsl:function name="bp:break-after" as="element()?">
    <xsl:param name="break" as="element()?"/>
    <xsl:sequence select="$break[self::pb or self::cb or self::gb][not(@bf:views or bp:break-source(.))]
                          /following-sibling::node()[self::* or normalize-space()][1]
                          [self::pb or self::cb][not(@bf:link or @bf:views or bp:break-source(.))]"/>
  </xsl:function>

  <xsl:function name="bp:break-label" as="xs:string">
    <xsl:param name="break" as="element()"/>
    <xsl:iterate select="1 to 4">
      <xsl:param name="current" as="element()?" select="$break"/>
      <xsl:param name="label" as="xs:string" select="''"/>
      <xsl:on-completion select="normalize-space($label)"/>
      <xsl:next-iteration>
        <xsl:with-param name="current" as="element()?" select="bp:break-after($current)"/>
        <xsl:with-param name="label" as="xs:string" select="$label || ' ' || $current/@n"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <xsl:template match="milestone" as="element()">
    <span>
      <xsl:call-template name="bf:attributes"/>
      <xsl:for-each select="@unit, @n">
        <xsl:attribute name="data-{name()}" select="."/>
      </xsl:for-each>
    </span>
  </xsl:template>

  <xsl:template match="milestone/@bf:data-ornament" mode="bf:attributes" as="attribute()+">
    <xsl:attribute name="data-ornament" select="."/>
    <xsl:attribute name="role" select="'separator'"/>
  </xsl:template>

  <!-- Some editions write ruby with span, as HTML does. -->
  <xsl:template match="ruby[rt][not(@bf:holds-blocks)] | span[@type = 'ruby'][span/@type = 'rt']" as="element()">
    <xsl:variable name="glosses" as="element()*" select="rt | rp | span[@type = ('rt', 'rp')]"/>
    <ruby>
      <xsl:call-template name="bf:attributes"/>
      <xsl:variable name="children" as="node()*">
        <xsl:call-template name="bf:children"/>
      </xsl:variable>
      <xsl:apply-templates select="$children except $glosses"/>
      <xsl:for-each select="$children intersect $glosses">
        <xsl:element name="{if (self::rp or @type = 'rp') then 'rp' else 'rt'}">
          <xsl:call-template name="bf:attributes"/>
          <xsl:apply-templates/>
        </xsl:element>
      </xsl:for-each>
    </ruby>
  </xsl:template>

</xsl:stylesheet>
