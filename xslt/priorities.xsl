<?xml version="1.0" encoding="UTF-8"?>
<!-- The priority levels of the built-in rules, lowest first. Use one as _priority="{$bp:priority-NAME}".

     Most rules need none. XSLT gives -0.5 to "*", 0 to a name, and 0.5 to a pattern with a predicate or a
     path; of two equal rules the later one wins. An edition's rules win over all of these, by import precedence. -->
<xsl:stylesheet version="3.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:bp="urn:x-bifolium:private">

  <!-- The elements that Python adds around text: over the rule for any element, under every other. -->
  <xsl:variable name="bp:priority-wrapper" as="xs:decimal" static="yes" select="-0.1"/>
  <!-- Any element that links: over a rule for its name alone, under a rule with a predicate. -->
  <xsl:variable name="bp:priority-link" as="xs:decimal" static="yes" select="0.4"/>
  <!-- Adds the name of a work before a citation, then applies the citation's own rule. -->
  <xsl:variable name="bp:priority-citation" as="xs:decimal" static="yes" select="0.6"/>
  <!-- A narrower case of an element that other rules with predicates also match. -->
  <xsl:variable name="bp:priority-special-case" as="xs:decimal" static="yes" select="1"/>
  <!-- Content that is missing or is shown elsewhere, whatever special case also applies. -->
  <xsl:variable name="bp:priority-not-in-text" as="xs:decimal" static="yes" select="2"/>
  <!-- Adds a rejected alternative after whatever the element's own rule makes. -->
  <xsl:variable name="bp:priority-alternative" as="xs:decimal" static="yes" select="3"/>
  <!-- Puts a label or a link outside any element, then applies the element's own rule. -->
  <xsl:variable name="bp:priority-surround" as="xs:decimal" static="yes" select="70"/>
  <!-- A long field that is folded away, and has its own label. -->
  <xsl:variable name="bp:priority-folded-field" as="xs:decimal" static="yes" select="75"/>
  <!-- An element that is not shown, and so gets no label or link either. -->
  <xsl:variable name="bp:priority-silent" as="xs:decimal" static="yes" select="80"/>
  <!-- In a cell of a parallel text, the blocks around the segment are left out, whatever they are. -->
  <xsl:variable name="bp:priority-cell" as="xs:decimal" static="yes" select="90"/>
  <!-- A common element without the marks that other rules look for. Saxon tries the rules from the top. -->
  <xsl:variable name="bp:priority-plain" as="xs:decimal" static="yes" select="100"/>

</xsl:stylesheet>
