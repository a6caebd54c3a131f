"""From paragraphs to lines and pages. All lengths are in points."""
