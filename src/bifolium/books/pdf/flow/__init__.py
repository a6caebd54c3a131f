"""From styled HTML to paragraphs and tables."""
