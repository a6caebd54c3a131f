"""The files of a new edition."""

import json
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from string import Template
from urllib.parse import urlsplit

from bifolium._access import Access
from bifolium._config import CONFIG_FILE, Config
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._resources import resource_folder
from bifolium.cli.build import progress_bar
from bifolium.cli.explanation import as_comments
from bifolium.site.engine.temporary import temporary_site
from bifolium.site.model.explanation import Finding, Topic
from bifolium.site.pipeline import BuildOptions, build_site
from bifolium.site.read.discover import discover

_SAMPLES = ("witness-a.xml", "witness-b.xml", "introduction.md")
# The templates have other names, because packaging leaves some hidden files out of a wheel.
_PUBLISHING = {
    ".gitignore": "gitignore",
    ".github/workflows/pages.yml": "github-pages.yml",
    ".gitlab-ci.yml": "gitlab-ci.yml",
}
_KNOWN_SOURCE = "Where pip gets Bifolium: the source from which it was installed when this file was written."
_UNKNOWN_SOURCE = (
    "FILL IN where pip gets Bifolium: git+https://HOST/REPOSITORY@TAG, or the path of a committed wheel."
)


class _Template(Template):
    # Workflow files use `$` and braces themselves.
    delimiter = "@@"


def installed_from() -> str:
    """The URL from which pip can install this Bifolium on another computer; empty if unknown."""
    try:
        origin = json.loads(metadata.distribution("bifolium").read_text("direct_url.json") or "")
        url_parts = urlsplit(origin["url"])
    except (metadata.PackageNotFoundError, ValueError, KeyError):
        return ""
    if url_parts.scheme == "file":
        return ""
    # A password or token must not be committed with the workflow.
    user = "git@" if url_parts.netloc.startswith("git@") else ""
    url = url_parts._replace(netloc=user + url_parts.netloc.rpartition("@")[2], query="").geturl()
    if vcs := origin.get("vcs_info"):
        url = f"{vcs['vcs']}+{url}@{vcs['commit_id']}"
    return f"{url}#subdirectory={origin['subdirectory']}" if origin.get("subdirectory") else url


def write_starter(folder: Path, title: str, source: str) -> dict[str, bool]:
    """Write the missing files, and return whether each is new. An existing edition gets no samples."""
    name = folder.resolve().name.replace("_", " ").replace("-", " ")
    values = {
        "title": _quoted(" ".join(title.split()) or name[:1].upper() + name[1:]),
        "source": _quoted(source),
        "advice": _KNOWN_SOURCE if source else _UNKNOWN_SOURCE,
    }
    if _holds_edition(folder):
        # The commands find site_src by themselves, unless a configuration stands above it.
        target = f"site_src/{CONFIG_FILE}" if (folder / "site_src").is_dir() else CONFIG_FILE
        files = {
            target: "" if (folder / target).exists() else _guesses((folder / target).parent, title, values)
        }
    else:
        files = {CONFIG_FILE: _fill_template(CONFIG_FILE, values) + _fill_template("parallel.toml", values)}
        files |= {sample: _fill_template(sample, values) for sample in _SAMPLES}
    files |= {target: _fill_template(template, values) for target, template in _PUBLISHING.items()}
    return {target: _write_new(folder / target, text) for target, text in files.items()}


def _holds_edition(folder: Path) -> bool:
    found = discover(Access(folder), Config(), Diagnostics()).paths if folder.is_dir() else []
    return bool(found) or (folder / CONFIG_FILE).exists()


def _guesses(source: Path, title: str, values: dict[str, str]) -> str:
    """The configuration of an existing repository, which changes nothing until a line is uncommented."""
    topics: list[Topic] = []
    with temporary_site() as output, progress_bar() as progress:
        options = BuildOptions(cache=False, progress=progress, explain=topics.extend, plan_only=True)
        build_site(source, output, options)
    opening = _fill_template("existing.toml", values)
    if not title.strip():
        return opening + as_comments(topics)
    # The guess at the title no longer holds.
    topics = [
        replace(topic, findings=[one for one in topic.findings if not _sets_title(one)]) for topic in topics
    ]
    return f"title = {values['title']}\n\n{opening}{as_comments([one for one in topics if one.findings])}"


def _sets_title(finding: Finding) -> bool:
    return any(setting.lines[0].startswith("title = ") for setting in finding.settings)


def _quoted(text: str) -> str:
    """A JSON string is also a valid string in TOML and YAML."""
    return json.dumps("".join(filter(str.isprintable, text)), ensure_ascii=False)


def _fill_template(name: str, values: dict[str, str]) -> str:
    return _Template((resource_folder("templates") / "starter" / name).read_text("utf-8")).substitute(values)


def _write_new(path: Path, text: str) -> bool:
    if path.exists() or path.is_symlink():
        return False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
    except OSError as error:
        message = f"cannot write the file ({error.strerror}); name a folder that you may write to"
        raise InputError(Location(str(path)), message, "output") from None
    return True
