"""Page images beside the text, and their zones, which are linked to lines."""
