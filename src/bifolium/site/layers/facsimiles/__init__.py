"""Page images beside the text, and the zones on them that answer to lines."""
