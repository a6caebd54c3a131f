<?xml version="1.0" encoding="UTF-8"?>
<!-- The behaviours that make an id or a URL. It comes from the source, so dead links and script URLs are refused. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bf="urn:x-bifolium"
                xmlns:bp="urn:x-bifolium:private"
                xpath-default-namespace="http://www.tei-c.org/ns/1.0"
                exclude-result-prefixes="#all"
                expand-text="yes">

  <!-- The page of each part of the file, and the edition's static files, both as URLs from the root. -->
  <xsl:param name="bp:pages" as="map(*)" select="map {}"/>
  <xsl:param name="bp:static" as="map(*)" select="map {}"/>

  <xsl:template match=".[?behaviour = 'anchor']" mode="bp:behaviour" as="element()">
    <xsl:param name="bp:quoted" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="id" as="xs:string" select="translate(bp:string(., 'id'), ' ', '-')"/>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="'span'"/>
      <xsl:with-param name="content" as="element()?">
        <xsl:if test="$id and not($bf:column or $bp:quoted or $id = ?element/@xml:id or starts-with($id, 'bf-'))">
          <span id="{$id}"/>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match=".[?behaviour = 'link']" mode="bp:behaviour" as="element()">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="element" as="element()" select="?element"/>
    <xsl:variable name="uri" as="xs:string" select="(bp:string(., 'uri'), bp:string(., 'link'))[.][1] || ''"/>
    <!-- Python has resolved the element's own pointer, and has reported it if it dangles. -->
    <xsl:variable name="is-own" as="xs:boolean"
                  select="not($uri) or $element/@bf:link and $uri = $element/(@target, @ref, @key) ! normalize-space()"/>
    <xsl:variable name="href" as="xs:string?"
                  select="if ($is-own) then bf:href($element/@bf:link, $bp:part?page) else bp:href-of-uri($uri, $bp:part)"/>
    <xsl:variable name="content" as="item()*">
      <xsl:call-template name="bp:show"/>
    </xsl:variable>
    <xsl:if test="not($href or $is-own or $bf:column)">
      <xsl:sequence select="bp:warn(?origin, 'a link made by this model leads to ' || $uri || ', which is not in the site, and is left as text; correct the uri')"/>
    </xsl:if>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="if ($href) then 'a' else 'span'"/>
      <xsl:with-param name="attributes" as="attribute()*"
                      select="bp:attribute('href', $href),
                              bp:attribute('data-card', ($element[$is-own][$href]/@bf:link ! $bf:links(string()))?card)"/>
      <xsl:with-param name="content" as="item()*"
                      select="$content, bp:empty-link($element, (), $uri)[$href][not($content[normalize-space() or descendant-or-self::*:img])]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="bp:href-of-uri" as="xs:string?">
    <xsl:param name="uri" as="xs:string"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:sequence select="if (starts-with($uri, '#')) then key('bp:by-id', substring($uri, 2), $bp:document)[1] ! bp:href-of-element(., $part)
                          else (bp:static-file($uri), bf:href(iri-to-uri($uri)[not(starts-with(., '/'))], $part?page))[1]"/>
  </xsl:function>

  <xsl:function name="bp:static-file" as="xs:string?">
    <xsl:param name="uri" as="xs:string"/>
    <xsl:variable name="path" as="xs:string" select="replace($uri, '^(\.?\./|/)+', '')"/>
    <xsl:sequence select="($bp:static($path), $bp:static(substring-after($path, '/')))[1] ! ($bf:root || .)"/>
  </xsl:function>

  <!-- The href of the element's page, with the nearest HTML id on it. -->
  <xsl:function name="bp:href-of-element" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="part" as="map(*)?"/>
    <xsl:variable name="number" as="xs:string" select="$element/ancestor-or-self::*[@bf:part or @bf:split][1]/(@bf:part, @bf:split)[1]"/>
    <xsl:variable name="html-id" as="xs:string?"
                  select="$element/ancestor-or-self::*[@bf:id or @xml:id][not(@bf:split != $number)][1]/(@bf:id, @xml:id)[1]"/>
    <xsl:sequence select="$bp:pages($number)[.] ! (($bf:root || .)[not($html-id and $bp:pages($number) = $part?page)]
                                                   || $html-id ! ('#' || encode-for-uri(.)))"/>
  </xsl:function>

  <xsl:template match=".[?behaviour = 'graphic']" mode="bp:behaviour" as="element()">
    <xsl:param name="built-in" as="item()*"/>
    <xsl:variable name="element" as="element()" select="?element"/>
    <xsl:variable name="url" as="xs:string" select="(bp:string(., 'url')[.], $element/@url, '')[1] ! normalize-space()"/>
    <xsl:variable name="src" as="xs:string?"
                  select="($element/descendant-or-self::*[normalize-space(@url) = $url]/@bf:src ! bp:media-url(.),
                           bp:static-file($url), iri-to-uri($url)[matches(., '^https?://', 'i')])[1]"/>
    <xsl:variable name="model" as="map(*)" select="."/>
    <xsl:variable name="sizes" as="xs:string*">
      <xsl:for-each select="'width', 'height'">
        <xsl:variable name="name" as="xs:string" select="."/>
        <xsl:sequence select="bp:string($model, $name)[matches(., '^\d+(\.\d+)?(px|em|rem|cm|mm|in|pt|%)?$')]
                              ! ($name || ': ' || . || 'px'[matches(bp:string($model, $name), '\d$')])"/>
      </xsl:for-each>
      <xsl:sequence select="bp:string(., 'scale')[matches(., '^\d*\.?\d+$')] ! ('zoom: ' || .)"/>
    </xsl:variable>
    <xsl:call-template name="bp:model-element">
      <xsl:with-param name="tag" as="xs:string" select="'span'"/>
      <xsl:with-param name="content" as="item()*">
        <xsl:choose>
          <xsl:when test="$src">
            <img src="{$src}" loading="lazy"
                 alt="{(bp:string(., 'title'), $element/../figDesc ! normalize-space(), bf:label('image'))[.][1]}">
              <xsl:sequence select="bp:attribute('style', string-join($sizes, '; ')), bp:attribute('title', bp:string(., 'title'))"/>
            </img>
          </xsl:when>
          <xsl:when test="bp:uses-built-in(.)"><xsl:sequence select="$built-in/node()"/></xsl:when>
          <xsl:otherwise>
            <xsl:sequence select="$url[.] ! bp:warn(current()?origin, 'the image ' || . || ' is not in the site; put it in the folder of static files')"/>
            <span class="bf-missing bf-sign">[{string-join((bf:label('missing_image'), $url[.]), ': ')}]</span>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- An empty element, such as divGen, lists what the whole text has. -->
  <xsl:template match=".[?behaviour = 'index']" mode="bp:behaviour" as="element()?">
    <xsl:param name="bp:part" as="map(*)?" tunnel="yes"/>
    <xsl:variable name="type" as="xs:string" select="(bp:string(., 'type')[.], ?element/@type, 'toc')[1]"/>
    <xsl:variable name="scope" as="element()" select="?element ! (.[*[not(self::head)]], ancestor::text[1], .)[1]"/>
    <xsl:variable name="entries" as="element()*">
      <xsl:choose>
        <xsl:when test="$bf:column"/>
        <xsl:when test="$type = 'toc'">
          <xsl:for-each select="$scope//*[@bf:block][head or @bf:label][bp:is-division(.)][not(ancestor::*/@bf:aside)]">
            <li class="is-level-{min((2, count(ancestor::*[. >> $scope][head or @bf:label])))}">
              <a href="{bp:href-of-element(., $bp:part)}">{(head[1] ! bp:words(.)[.], @bf:label, '…')[1]}</a>
            </li>
          </xsl:for-each>
        </xsl:when>
        <xsl:otherwise>
          <xsl:for-each-group select="$scope//(*[local-name() = $type][not(self::index)] | index[(@indexName, 'index') = $type]/term)[bp:words(.)]"
                              group-by="bp:words(.)">
            <xsl:sort select="lower-case(normalize-unicode(current-grouping-key(), 'NFD'))"/>
            <li>
              <xsl:value-of select="current-grouping-key()"/>
              <xsl:for-each select="distinct-values(current-group() ! bp:href-of-element(., $bp:part))"> <a href="{.}">{position()}</a></xsl:for-each>
            </li>
          </xsl:for-each-group>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:if test="$entries">
      <xsl:call-template name="bp:model-element">
        <xsl:with-param name="tag" as="xs:string" select="'div'"/>
        <xsl:with-param name="content" as="element()">
          <ol class="{if ($type = 'toc') then 'bf-contents' else 'bf-generated-index'}"><xsl:sequence select="$entries"/></ol>
        </xsl:with-param>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:function name="bp:words" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="normalize-space(string-join($element//text()[not(ancestor::*[. >> $element]
                            [@bf:aside or @bf:views[not(contains-token(., 'normalised'))]])]))"/>
  </xsl:function>

</xsl:stylesheet>
