"""Finds the labels of a page that cover each other or the text."""

from itertools import combinations

_LABELS = {"bf-number", "bf-line-number", "tei-pb", "tei-cb", "tei-gb", "tei-surface", "bf-place"}
_MILESTONES = {"data-variable", "data-numbering", "data-continues", "data-label"}


def boxes(page):
    """(is a label, text, left, top, right, bottom) for each line of each label and text.

    Scripts cannot measure text that CSS draws, so this asks the browser for its layout.
    """
    session = page.context.new_cdp_session(page)
    snapshot = session.send("DOMSnapshot.captureSnapshot", {"computedStyles": []})
    session.detach()
    strings, document = snapshot["strings"], snapshot["documents"][0]
    nodes, layout, lines = document["nodes"], document["layout"], document["textBoxes"]
    drawn = set(nodes["pseudoType"]["index"])
    found = []
    for index, (x, y, width, height) in zip(lines["layoutIndex"], lines["bounds"], strict=True):
        node, text = layout["nodeIndex"][index], strings[layout["text"][index]]
        words = [strings[at] if at >= 0 else "" for at in nodes["attributes"][nodes["parentIndex"][node]]]
        attributes = dict(zip(words[::2], words[1::2], strict=True))
        classes = set(attributes.get("class", "").split())
        is_drawn = node in drawn and text not in ("|", "▸")
        is_label = "bf-place" in classes or (
            is_drawn and bool(classes & _LABELS or _MILESTONES & {*attributes})
        )
        if text.strip() and not classes & {"bf-skip", "bf-hidden"}:
            found.append((is_label, text, x, y, x + width, y + height))
    return found


def _cover(one, other):
    across = min(one[4], other[4]) - max(one[2], other[2])
    down = min(one[5], other[5]) - max(one[3], other[3])
    # A line's box is higher than its letters, so those of neighbouring lines may touch.
    return across > 1 and down > 0.3 * min(one[5] - one[3], other[5] - other[3])


def collisions(page):
    """The pairs of texts that are printed over each other, and the labels that leave the window."""
    all_boxes, rows = boxes(page), {}
    for box in all_boxes:
        for row in range(int(box[3]) // 40, int(box[5]) // 40 + 1):
            rows.setdefault(row, []).append(box)
    pairs = (pair for row in rows.values() if any(box[0] for box in row) for pair in combinations(row, 2))
    found = {(one[1], other[1]) for one, other in pairs if (one[0] or other[0]) and _cover(one, other)}
    width = page.viewport_size["width"]
    if not page.locator(".bf-parallel, .tei-table").count():
        found |= {(box[1], "outside") for box in all_boxes if box[0] and (box[2] < 0 or box[4] > width)}
    return sorted(found)
