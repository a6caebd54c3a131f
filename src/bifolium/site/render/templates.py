"""An edition's own Jinja templates, which override the built-in ones."""

import difflib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from traceback import walk_tb
from types import CodeType

import jinja2
from jinja2 import nodes
from jinja2.bccache import Bucket

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._resources import resource_folder
from bifolium._textfile import read_text

Templates = Mapping[str, tuple[str, str]]
"""The path and the text of each, by name."""

_BUILT_IN = "bifolium/"


class _Loader(jinja2.FileSystemLoader):
    def __init__(self, overrides: Templates) -> None:
        super().__init__(resource_folder("templates"))
        self._overrides = overrides

    def get_source(
        self, environment: jinja2.Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        if template in self._overrides:
            path, text = self._overrides[template]
            return text, path, lambda: True
        return super().get_source(environment, template.removeprefix(_BUILT_IN))


class _CompiledTemplates(jinja2.BytecodeCache):
    """Kept in memory, so that a preview compiles a template again only when its text changes."""

    def __init__(self) -> None:
        self._code: dict[str, tuple[str, CodeType | None]] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        checksum, code = self._code.get(bucket.key, ("", None))
        bucket.code = code if checksum == bucket.checksum else None

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.checksum, bucket.code


# By interface language, since Jinja works out `1000|number` while it compiles.
_compiled: defaultdict[str, _CompiledTemplates] = defaultdict(_CompiledTemplates)


class Environment(jinja2.Environment):
    def __init__(self, overrides: Templates, language: str = "") -> None:
        super().__init__(
            loader=_Loader(overrides),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            # The optimiser takes more time than it saves.
            optimized=False,
            bytecode_cache=_compiled[language],
        )

    def join_path(self, template: str, parent: str) -> str:
        """A template that names itself means the one that it overrides."""
        return _BUILT_IN + template if template == parent else template


def read_templates(paths: Mapping[str, Path], diagnostics: Diagnostics) -> dict[str, tuple[str, str]]:
    """The templates that can be parsed. Warns of templates and blocks that override nothing."""
    if not paths:
        return {}
    environment, templates, trees = Environment({}), {}, {}
    for name, path in paths.items():
        try:
            text = read_text(path, diagnostics)
            trees[name], templates[name] = environment.parse(text, name, str(path)), (str(path), text)
        except InputError as error:
            diagnostics.add(error.diagnostic)
        except jinja2.TemplateSyntaxError as error:
            diagnostics.add(fault_in(error, {name: (str(path), "")}).diagnostic)
    built_in = environment.list_templates(["html"])
    for name, tree in trees.items():
        is_used = any(name in text for other, (_, text) in templates.items() if other != name)
        if name not in built_in and not is_used:
            message = (
                f"there is no template {name} to override, and no other uses it{_advice(name, built_in)}"
            )
            diagnostics.warn(Location(templates[name][0]), "template", message)
        _check_blocks(tree, templates[name][0], Environment(templates), name, diagnostics)
    return templates


def _check_blocks(
    tree: nodes.Template, path: str, environment: Environment, name: str, diagnostics: Diagnostics
) -> None:
    known: set[str] = set()
    seen, current = {name}, tree
    while (parent := current.find(nodes.Extends)) and isinstance(parent.template, nodes.Const):
        name = environment.join_path(parent.template.value, name)
        if name in seen or environment.loader is None:
            return
        seen.add(name)
        try:
            current = environment.parse(environment.loader.get_source(environment, name)[0])
        except jinja2.TemplateNotFound:
            return
        known.update(block.name for block in current.find_all(nodes.Block))
    for block in tree.body if known else []:
        if isinstance(block, nodes.Block) and block.name not in known:
            message = f"there is no block `{block.name}` to override{_advice(block.name, known)}"
            diagnostics.warn(Location(path, block.lineno), "template", message)


def _advice(name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(name, sorted(known), n=1)
    return f"; did you mean `{close[0]}`?" if close else f"; there are {', '.join(sorted(known))}"


def fault_in(error: Exception, overrides: Templates) -> InputError:
    """A page's error, located at the last line of the edition's templates that led to it."""
    paths = [path for path, _ in overrides.values()]
    locations = [Location(frame.f_code.co_filename, line) for frame, line in walk_tb(error.__traceback__)]
    cause = str(error)
    if isinstance(error, jinja2.TemplateSyntaxError):
        locations.append(Location(error.filename or "", error.lineno))
        cause = error.message or cause
    elif isinstance(error, jinja2.TemplateNotFound):
        cause = f"there is no template {error.name}"
    elif isinstance(error, KeyError):
        cause = f"there is no {error}"
    elif isinstance(error, RecursionError):
        cause = "it includes or extends itself"
    location = next(
        (location for location in reversed(locations) if location.file in paths), Location(paths[0])
    )
    return InputError(location, f"the template fails ({cause.rstrip('.')}); correct it", "template")
