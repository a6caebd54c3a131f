"""From the bytes of an XML file to a TEI P5 tree with its includes expanded."""
