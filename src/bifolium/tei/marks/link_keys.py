"""Link keys: the values of the marks `LINK` and `SIGLA`, and the keys of the parameter `LINKS`.

A file is marked before the pages of other files are known, so a mark holds a key and not a URL.
The plan then maps each key to its target. An element whose key has no target stays text.

Three forms need no function:

- A pointer, `FILE` or `FILE#ID`, is `str(Pointer)`. Its target is in `LINKS`.
- A whole URL (http, https, ftp, mailto, tel) is its own target, unless `LINKS` has a page for it.
- In `SIGLA`, a bare siglum that names no element has no target, and is shown as it is.
"""


def download(url: str) -> str:
    """A copied file, by its URL from the site's root, which begins with "media/". Not in `LINKS`."""
    return f"/{url}"


def facsimile(html_id: str) -> str:
    """On a `pb`: its image on the same page. The key is the `href`, and is not in `LINKS`."""
    return f"#{html_id}"


def mention(kind: str, target: str, key: str) -> str:
    """A name in the text, by its kind of register, its pointer or URL, and its `@key`.

    `LINKS` has the register's entry, with a card.
    """
    return f"name {kind} {target} {key}"


def party(pointer: str) -> str:
    """A party of an empty `relation`, by its pointer as written. The XSLT builds the same key."""
    return f"party {pointer}"


def compare(html_id: str) -> str:
    """The row of a parallel text that holds this verse or paragraph. The XSLT builds the same key."""
    return f"compare {html_id}"


def aligned_words(call: str) -> str:
    """The place of a computed entry among the aligned words, by its `CALL`. The XSLT builds the same key."""
    return f"words {call}"


def reference(folder: str, written: str) -> str:
    """A `@cRef`, with the folder of its own document if that has declared references."""
    return f"reference {folder} {written}"


def entry(xml_id: str) -> str:
    """The register's list of the mentions of this entry. The XSLT builds the same key."""
    return f"entry {xml_id}"
