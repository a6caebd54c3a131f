"""The theme: the Jinja templates and interface texts with which pages are written."""

import re
from functools import lru_cache
from typing import Any

import jinja2
import msgspec
from babel.numbers import format_decimal
from markupsafe import Markup

from bifolium import __version__
from bifolium._config import Config
from bifolium._diagnostics import Diagnostics
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.customisation import Customisation
from bifolium.site.model.frame import Extra, Frame
from bifolium.site.model.paths import href, seen_from, way_up, web_address
from bifolium.site.render.compact import without_indentation
from bifolium.site.render.interface_texts import edition_text_files, load_texts, text_files
from bifolium.site.render.templates import Environment, fault_in
from bifolium.tei.languages import MAYBE_RIGHT_TO_LEFT, direction, interface_locale, language_name
from bifolium.tei.metadata.date_labels import date_label


class Theme:
    def __init__(self, config: Config, texts: dict[str, str], custom: Customisation | None = None) -> None:
        self.config, self.texts, self.custom = config, texts, custom or Customisation()
        # An edition's copy of an earlier home.html looks up the label of each column here.
        for table in (config, *(config.collection or ())):
            for name, setting in table.fields.items():
                texts.setdefault(f"column.{name}", setting.label_in(config.language) or name.capitalize())
        self.diagnostics = Diagnostics()
        """The diagnostics of the job that is using the theme."""
        self._environment = Environment(self.custom.templates, config.language)
        locale = interface_locale(config.language)
        self._direction = direction(config.language, self.text("texts"))
        self._environment.globals |= {
            "config": config,
            "t": self.text,
            "own_stylesheets": self.custom.stylesheets,
            "version": __version__,
            "interface_direction": self._direction,
        }
        self._environment.filters |= {
            "href": href,
            "seen_from": seen_from,
            "web_address": web_address,
            "language_name": lambda tag: language_name(tag, config.language),
            "date": lambda dating: date_label(dating, config.language, self.texts),
            "number": lru_cache(4096, typed=True)(lambda value: format_decimal(value, locale=locale)),
            "json": script_json,
        }
        self._environment.tests["bidirectional"] = self.is_bidirectional

    def is_bidirectional(self, text: str) -> bool:
        """Text that runs the way of the page needs no `dir`, which long lists would repeat for every item."""
        return self._direction == "rtl" or MAYBE_RIGHT_TO_LEFT.search(text) is not None

    def text(self, key: str, /, **values: object) -> str:
        """An interface text with its {placeholders} filled. A `count` of 1 takes the key's `_one` form."""
        text = (values.get("count") in (1, "1") and self.texts.get(f"{key}_one")) or self.texts[key]
        return re.sub(r"\{(\w+)\}", lambda name: str(values.get(name[1], name[0])), text) if values else text

    def page(
        self, template: str, path: str, frame: Frame, extras: list[Extra], values: dict[str, Any]
    ) -> str:
        common = {"frame": frame, "path": path, "root": way_up(path)}

        def slot(name: str, *arguments: object) -> Markup:
            macros = (
                (getattr(self._module(extra.template), name, None), extra)
                for extra in (*frame.extras, *extras)
            )
            return Markup().join(
                macro(extra.data, common["root"], *arguments) for macro, extra in macros if macro
            )

        try:
            page = self._environment.get_template(template).render(values, slot=slot, **common)
        except Exception as error:
            # A template is code, and can raise anything.
            if not self.custom.templates:
                raise
            raise fault_in(error, self.custom.templates) from None
        # An edition's own CSS may give white space a meaning.
        has_own_styles = self.custom.stylesheets or self.custom.theme_files
        return page if has_own_styles else without_indentation(page)

    def compile(self, template: str) -> None:
        self._environment.get_template(template)

    def _module(self, template: str) -> jinja2.environment.TemplateModule:
        return self._environment.get_template(template).module


def script_json(value: object) -> Markup:
    """JSON that is safe inside a script element."""
    text = msgspec.json.encode(value).decode()
    return Markup(text.replace("<", "\\u003c").replace("\u2028", "\\u2028").replace("\u2029", "\\u2029"))


def data_script(name: str, value: object) -> str:
    """Data for `Bifolium.load`, as a script because a page opened from a file may fetch nothing else."""
    return f"Bifolium.receive({script_json(name)},{script_json(value)});\n"


_themes: dict[str, Theme] = {}


def theme_for(context: Context) -> Theme:
    """The theme of the current build, made once in each process."""
    settings = context.settings
    if not context.uses_theme:
        for path in edition_text_files(settings.folder, settings.config.language):
            context.access.consult(path)
    if settings.build not in _themes:
        files = text_files(settings.folder, settings.config.language)
        _themes.clear()
        _themes[settings.build] = Theme(
            settings.config, load_texts(files, context.diagnostics), Customisation.of(settings)
        )
    context.uses_theme = True
    _themes[settings.build].diagnostics = context.diagnostics
    return _themes[settings.build]


def write_page(
    context: Context,
    template: str,
    path: str,
    frame: Frame,
    extras: list[Extra] | None = None,
    /,
    **values: Any,
) -> None:
    context.write(path, theme_for(context).page(template, path, frame, extras or [], values))


class WritePage(Job[None], frozen=True):
    """A page that needs nothing but a template and its values."""

    template: str
    path: str
    frame: Frame
    values: dict[str, Any]
    extras: list[Extra] = []

    def run(self, context: Context) -> None:
        write_page(context, self.template, self.path, self.frame, self.extras, **self.values)


class WriteFile(Job[None], frozen=True):
    path: str
    content: str

    def run(self, context: Context) -> None:
        context.write(self.path, self.content)
