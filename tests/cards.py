"""Opening the card of a word in the browser."""

from editions import squeezed


def click_word(page, word):
    """Clicks on the last place where the text shows these letters."""
    x, y = page.evaluate(
        """(word) => {
          const walker = document.createTreeWalker(document.querySelector(".bf-text"), NodeFilter.SHOW_TEXT);
          const range = new Range();
          for (let node; (node = walker.nextNode()); ) {
            const start = node.data.lastIndexOf(word);
            if (start >= 0) { range.setStart(node, start); range.setEnd(node, start + word.length); }
          }
          const box = range.getBoundingClientRect();
          return [box.x + box.width / 2, box.y + box.height / 2];
        }""",
        word,
    )
    page.mouse.click(x, y)
    return squeezed(page.locator(".bf-popover:has(.bf-word-card)").inner_text())
