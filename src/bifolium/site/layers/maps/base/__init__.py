"""The base map: coasts, lakes and rivers, cut into square tiles that all pages share."""
