"""The printed book: the HTML of the pages, broken into lines and pages here, and drawn by Typst."""
