"""An edition's own code, as it is handed to every job."""

import msgspec
from msgspec import Struct, field

from bifolium._diagnostics import Location
from bifolium.site.engine.jobs import Settings


class Module(Struct, frozen=True):
    """A stylesheet as Saxon is given it."""

    text: str
    origins: dict[int, str] = {}
    """For the lines of `text` on which an element stands: where the user wrote it."""


class RuleEffects(Struct, frozen=True):
    """All that the read phase knows of the edition's rules, so that editing them seldom repeats it."""

    may_change_words: bool
    """Any rule may read any attribute of a word, and write other letters."""
    may_omit: bool


class Rules(Struct):
    """The ODDs and XSLT of an edition, ready for Saxon."""

    modules: dict[str, Module] = {}
    """By file name. Empty if only the built-in rules are used."""
    files: list[str] = []

    @property
    def effects(self) -> RuleEffects:
        # An ODD's behaviour `omit`, or an empty rule, leaves this word in a module.
        may_omit = any("omit" in module.text for module in self.modules.values())
        return RuleEffects(bool(self.modules), may_omit)

    def origin(self, location: Location) -> str:
        """A short code for a location, which can stand in a stylesheet and is the same on every machine."""
        if location.file not in self.files:
            self.files.append(location.file)
        return f"{self.files.index(location.file)}-{location.line}"

    def locate(self, origin: str) -> Location:
        file, line = map(int, origin.split("-"))
        return Location(self.files[file], line)


class Customisation(Struct, frozen=True):
    rules: Rules = field(default_factory=Rules)
    templates: dict[str, tuple[str, str]] = {}
    """The path and the text of each, by the name that it overrides."""
    stylesheets: list[str] = []
    """The URLs of its CSS files: from the site's root, or remote."""
    static: list[str] = []
    """The paths in the site of the static files, if an ODD may link to them."""
    theme_files: dict[str, str] = {}
    """The files that take the place of the theme's own, by their paths in the site."""
    data_stamps: list[tuple[str, str]] = []
    """The path and stamp of each file that the rules read, so that a change renders the pages again."""
    style_files: list[str] = []
    """The paths of its local CSS files."""
    view_selectors: list[str] = []
    """What its CSS styles differently in one view."""
    odd_css: str = ""
    """The CSS of its ODD."""
    book_templates: dict[str, str] = {}
    """The paths of its templates for books, by the names that they override."""

    def encoded(self) -> bytes:
        """For `Settings.theme`."""
        return msgspec.msgpack.encode(self)

    @staticmethod
    def of(settings: Settings) -> "Customisation":
        return (
            msgspec.msgpack.decode(settings.theme, type=Customisation) if settings.theme else Customisation()
        )
