"""What the build keeps of a file once it has been read: enough to plan the whole site."""

from msgspec import Struct, field

from bifolium._diagnostics import Location
from bifolium.site.model.images import ImageCopy
from bifolium.tei.metadata.candidates import Candidates
from bifolium.tei.metadata.header import Metadata


class Link(Struct, frozen=True, omit_defaults=True):
    href: str
    """From the site's root."""
    label: str = ""
    card: str = ""
    """The id of the card that the page shows for the link, if it has one."""
    names_card: bool = False
    """Whether the page leaves it to a script to tell that id from `href`."""


class Page(Struct):
    part: int
    path: str
    title: str = ""
    html_ids: str = ""
    """The HTML ids on the page, separated by spaces, which takes far less memory than a list."""
    references: str = ""
    """The first and the last declared reference on the page, such as "1.1–2.14"."""
    first_token: int = 0
    """Its position in the token stream of the file."""


class Heading(Struct):
    title: str
    href: str
    level: int


class Document(Struct):
    folder: str
    file: str
    """The file that it stands in, which for a member of a corpus may be an included one."""
    metadata: Metadata
    name: str = ""
    """What lists, titles and links call it. Once all files are read, no other document has the same."""
    collections: list[Link] = []
    """The one in which it is at home, after those that hold that one."""
    fields: dict[str, list[str]] = {}
    """The values of the fields that the configuration gives it."""
    direction: str = "ltr"
    id: str = ""
    kind: str = "text"
    """Or "corpus", or "register" for a file that only lists people, places or books."""
    pages: list[Page] = []
    about: list[Page] = []
    """The header; its first page is shown on the document's front page."""
    contents: list[Heading] = []
    views: list[str] = []
    witnesses: dict[str, str] = {}
    """The siglum of each witness whose text can be read, by id."""
    marked_up_sigla: dict[str, list[tuple[str, str]]] = {}
    """By id, the pieces of each siglum that has raised or lowered letters, with "sup", "sub" or ""."""
    members: list[int] = []
    """For a corpus, the positions of its members among the file's documents."""
    words: int = 0
    fascicle: Link | None = None
    """If it is read as one with other files: the contents of the whole, and what they call this one."""

    @property
    def whole_contents_path(self) -> str:
        """For the first of several files that are read as one document."""
        return f"{self.folder}/contents.html"

    @property
    def path(self) -> str:
        return f"{self.folder}/index.html"

    @property
    def text_paths(self) -> list[str]:
        """Of its front page and its pages of text. A short document has one page for both."""
        return list(dict.fromkeys((self.path, *(page.path for page in self.pages))))

    @property
    def edited_folder(self) -> str:
        """For the text of a witness: the folder of the document that it is drawn from."""
        return self.folder.rpartition(".wit.")[0]


class Pointing(Struct, array_like=True):
    """Where a pointer is used, for the warning if it cannot be resolved."""

    location: Location
    description: str


class Piece(Struct, array_like=True):
    """A part of a document that a collection lists, such as a charter."""

    number: int
    """From 1, within its file. A piece that two collections list has one number."""
    outer: int
    """The number of the piece around it, or 0."""
    document: int
    """The position among the file's documents."""
    collection: int
    """The position among the `[[collection]]` tables."""
    href: str
    name: str
    candidates: Candidates


class FileSummary(Struct):
    name: str
    format: str = "tei"
    witness: str = ""
    tree: str = ""
    """The store's key for the prepared XML."""
    source_text: str = ""
    """The store's key for its `SourceText`."""
    size: int = 0
    documents: list[Document] = []
    candidates: list[Candidates] = []
    """What each document offers for its fields."""
    pieces: list[Piece] = []
    dated_series: dict[str, int] = {}
    """By an XPath that `items` could have, the number of pieces that it would list."""
    categories: dict[str, str] = {}
    """The names in its taxonomies, by id, if they are there for other files."""
    pointers: dict[str, Pointing] = {}
    """The keys of the links on its pages, each with its first use."""
    labels: dict[str, str] = {}
    """By HTML id: the label for a link to that element, if the link has no text of its own."""
    cited: dict[str, str] = {}
    """The HTML id to which each link with a pointer scheme leads, by its `cited_name`."""
    media: dict[str, str] = {}
    """The local files that its pages show: their paths in the site, by name."""
    image_copies: list[ImageCopy] = []
    image_places: str = ""
    """The store's key for its `ImagePlaces`, if it has page images."""
    absorbed: list[str] = []
    """The files that it includes."""
    annotates: list[str] = []
    """The files that its stand-off markup points into."""
    fingerprint: str = ""
    """The same for a file and its copies."""
    defines_schema: bool = False
    is_leiden: bool = False
    """Whether some of its text is shown by the Leiden conventions."""
    unknown_elements: dict[str, int] = {}
    facts: dict[str, bytes] = field(default_factory=dict)
    """What each layer collected, as MessagePack."""

    def witness_called(self, name: str) -> str:
        """The id of the witness with this id or siglum, if its text can be read."""
        witnesses = (pair for document in self.documents for pair in document.witnesses.items())
        return next((own_id for own_id, siglum in witnesses if name in (own_id, siglum)), "")

    @property
    def key(self) -> str:
        """The file name, followed for the text of a witness by `#` and the witness's id."""
        return f"{self.name}#{self.witness}" if self.witness else self.name
