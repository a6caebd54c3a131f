"""The search page and the word list, which say where the index is and leave the rest to their scripts."""

import msgspec
from babel.numbers import format_decimal
from msgspec.structs import replace

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.search.asides import KINDS
from bifolium.site.layers.search.collect import VARIABLE
from bifolium.site.layers.search.fields import FieldFilter
from bifolium.site.layers.search.volume import Volume
from bifolium.site.model.frame import Extra, Frame
from bifolium.site.render.theme import theme_for, write_page
from bifolium.tei.languages import interface_locale

# The page is loaded for each search, while a browser keeps the volumes' files.
_MOST_VOLUMES_INLINE = 6

SEARCH_PAGE, WORD_LIST = "search/index.html", "search/words.html"
SEARCH_BOX = "layers/search.html"


class WriteSearchPages(Job[None], frozen=True):
    frame: Frame
    volumes: list[Volume]
    variants: tuple[str, list[str]]
    """The name of their folder, and the first key of each shard."""
    fields_folder: str
    field_filters: list[FieldFilter]
    date_file: str

    def run(self, context: Context) -> None:
        theme = theme_for(context)
        facets = sorted({name for volume in self.volumes for name in volume.facets})
        manifest = {
            "variants": self.variants,
            "kinds": KINDS,
            "thousands": _thousands_separator(context.config.language),
            "folding": context.config.search_folding.to_json(),
            "texts": {key: text for key, text in theme.texts.items() if key.startswith("search.")},
        }
        values = {
            # An edition's own files may depend on the order or the separateness of the stylesheets.
            "has_own_theme": bool(theme.custom.templates or theme.custom.theme_files),
            "kinds": KINDS,
            "languages": sorted({language for volume in self.volumes for language in volume.languages}),
            "variables": {name: name.removeprefix(VARIABLE) for name in facets if name.startswith(VARIABLE)},
            "fields_folder": self.fields_folder,
            "field_filters": self.field_filters,
            "date_file": self.date_file,
            "has_lemmas": any(volume.has_lemmas for volume in self.volumes),
        }
        # The files of the search box are joined to those of these pages.
        extras = [Extra(SEARCH_BOX, True) if one.template == SEARCH_BOX else one for one in self.frame.extras]
        frame = replace(self.frame, extras=extras)
        for template, path, inline in (
            ("search.html", SEARCH_PAGE, _MOST_VOLUMES_INLINE),
            ("search-words.html", WORD_LIST, 0),
        ):
            volumes = self.volumes[:inline] + [replace(volume, inline={}) for volume in self.volumes[inline:]]
            own = {"volumes": msgspec.to_builtins(volumes), **manifest}
            write_page(context, template, path, frame, manifest=own, **values)


def _thousands_separator(language: str) -> str:
    """Empty if the language does not group digits in threes."""
    groups = format_decimal(1_234_567, locale=interface_locale(language))
    return groups[1] if groups == groups[1].join(("1", "234", "567")) else ""
