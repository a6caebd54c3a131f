"""Reading a TOML file into typed settings, with a line number for each error."""

import dataclasses
import difflib
import typing
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from bifolium._diagnostics import Diagnostics, InputError
from bifolium._toml import read_toml, toml_location

T = TypeVar("T")

_EXPECTED = {
    "tuple_type": 'a list, such as ["a", "b"]',
    "string_type": "text in quotation marks",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
    "dict_type": "a table",
    "dataclass_type": "a table",
}


def read_config(
    path: Path,
    settings_type: type[T],
    diagnostics: Diagnostics,
    spell_out: Callable[[dict[str, Any]], dict[str, Any]] = dict,
) -> T | None:
    """`spell_out` replaces short forms before the types are checked."""
    try:
        return TypeAdapter(settings_type).validate_python(spell_out(read_toml(path, diagnostics)))
    except InputError as error:
        diagnostics.add(error.diagnostic)
    except ValidationError as invalid:
        for problem in invalid.errors():
            keys = problem["loc"]
            diagnostics.error(
                toml_location(path, *keys),
                "config",
                _explain(settings_type, keys, problem["type"], problem["msg"]),
            )
    return None


def _explain(settings_type: type, keys: Sequence[int | str], problem: str, detail: str) -> str:
    names = [key for key in keys if isinstance(key, str)]
    if problem == "unexpected_keyword_argument":
        known = _keys_of(settings_type, names[:-1])
        close = difflib.get_close_matches(names[-1].lower(), known, n=1)
        advice = f"did you mean `{close[0]}`?" if close else f"the keys here are {', '.join(known)}"
        if len(names) == 2 and names[-1] in _keys_of(settings_type, []):
            is_repeated = isinstance(keys[1], int)
            advice = (
                f"move it above the first [[{names[0]}]]" if is_repeated else f"move it above [{names[0]}]"
            )
        return f"unknown key `{names[-1]}`; {advice}"
    if problem == "missing":
        return f"the key `{names[-1]}` is missing; add it"
    expected = _EXPECTED.get(problem) or detail.removeprefix("Input should be ")
    if problem == "tuple_type" and _keys_of(settings_type, names):
        expected = f"a list of tables, each opened by [[{names[-1]}]]"
    return f"`{'.'.join(names)}` must be {expected}"


def _keys_of(settings_type: Any, path: Sequence[str]) -> list[str]:
    for name in path:
        # A name that is no key is the user's own, as in [fields.hand].
        if dataclasses.is_dataclass(settings_type) and name in (
            hints := typing.get_type_hints(settings_type)
        ):
            settings_type = _table_in(hints[name])
    return (
        [field.name for field in dataclasses.fields(settings_type)]
        if dataclasses.is_dataclass(settings_type)
        else []
    )


def _table_in(hint: Any) -> Any:
    """The type of the tables in a list, a mapping or an optional value; None if there are none."""
    return (
        hint
        if dataclasses.is_dataclass(hint)
        else next(filter(None, map(_table_in, typing.get_args(hint))), None)
    )
