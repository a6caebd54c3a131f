"""Finds the folder that holds a model, and downloads a model of the Hugging Face hub once."""

import importlib.util
import re
from contextlib import suppress
from pathlib import Path

SHORT_NAMES = {"minilm": "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"}

_HUB_NAME = re.compile(r"(\w[\w.-]*/)?\w[\w.-]*", re.ASCII)
# Data only: a model's own Python files are never fetched.
_SETTINGS = ["config.json", "tokenizer_config.json", "special_tokens_map.json", "added_tokens.json"]
_VOCABULARIES = ["tokenizer.json", "vocab.txt", "vocab.json", "merges.txt", "*.model"]
# In order of preference. Only one kind is downloaded.
_WEIGHTS = ["model*.safetensors*", "pytorch_model*.bin*"]


class ModelError(Exception):
    """The model cannot be used. The message gives the cause and what to do."""

    kind = "model"


class MissingExtraError(ModelError):
    kind = "missing-extra"


class DownloadError(ModelError):
    kind = "download"


def require_extra() -> None:
    for package in ("torch", "transformers"):
        if importlib.util.find_spec(package) is None:
            raise MissingExtraError(
                f"a model needs {package}, which is not installed; "
                'install the extra with `pip install ".[model]"` in Bifolium\'s folder, or name no model'
            )


def local_folder(name: str, base: Path) -> Path | None:
    """The folder that the name means, from `base`; None if it is a name on the hub."""
    folder = base / name
    with suppress(OSError, ValueError):
        if name not in SHORT_NAMES and folder.is_dir():
            return folder
    if not _HUB_NAME.fullmatch(name):
        raise ModelError(f"there is no folder {name}; name `minilm`, a model on the hub, or a model's folder")
    return None


def missing_part(folder: Path) -> str:
    """What the folder lacks to be a model, if anything."""
    parts = {"config.json": ["config.json"], "tokenizer": _VOCABULARIES, "weights": _WEIGHTS}
    for part, patterns in parts.items():
        if not any(path.is_file() for pattern in patterns for path in folder.glob(pattern)):
            return part
    return ""


def hub_folder(name: str) -> Path:
    """A model that was downloaded before is used as it is, so that results stay the same, also offline."""
    from huggingface_hub import snapshot_download, try_to_load_from_cache

    repository = SHORT_NAMES.get(name, name)
    try:
        known = try_to_load_from_cache(repository, "config.json")
        if isinstance(known, str) and not missing_part(Path(known).parent):
            return Path(known).parent
        for weights in _WEIGHTS:
            folder = Path(snapshot_download(repository, allow_patterns=[*_SETTINGS, *_VOCABULARIES, weights]))
            if missing_part(folder) != "weights":
                break
    except Exception as error:  # The hub's client raises its own errors and those of its HTTP library.
        raise DownloadError(
            f"the model {name} is no folder, and could not be downloaded ({first_line(error)}); "
            "check the name and the connection, or name a folder that holds the model"
        ) from None
    return folder


def first_line(error: Exception) -> str:
    """The start of a library's message, fit to stand inside one of ours."""
    line = str(error).strip().partition("\n")[0].partition(". ")[0]
    return line.replace("; ", ", ").rstrip(".") or type(error).__name__
