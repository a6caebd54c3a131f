"""Which files are published, which are passed over, and why."""

import glob
from collections import defaultdict
from collections.abc import Iterator

from bifolium._wording import counted, listed
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Finding, Setting, Topic, setting
from bifolium.site.model.passed_over import PassedOver, Reason

_MAY_BE_INCLUDED = (
    Reason.HIDDEN,
    Reason.SITE,
    Reason.ENVIRONMENT,
    Reason.REPOSITORY_FILE,
    Reason.PLAIN_TEXT,
)
_DETAILS = {
    Reason.EXCLUDED: "by {}",
    Reason.NOT_TEI: "with the root <{}>",
    Reason.INCLUDED: "in {}",
}
_NEVER_TEXTS = (".git/", ".github/", ".svn/", ".hg/")


def explain_files(edition: Edition) -> Topic:
    published = sum(bool(file.documents) for file in edition.files)
    verb = "gives" if published == 1 else "give"
    counts = Finding(f"{counted(published, 'file')} {verb} {counted(len(edition.documents), 'document')}.")
    by_reason: defaultdict[Reason, list[PassedOver]] = defaultdict(list)
    for one in sorted(edition.passed_over, key=lambda one: one.name):
        if one.name not in _NEVER_TEXTS:
            by_reason[one.reason].append(one)
    passed_over = [
        Finding(
            f"Passed over as {reason.value}: {_count(by_reason[reason])}.",
            list(_details(reason, by_reason[reason])),
            list(_settings(edition, reason, by_reason[reason])),
        )
        for reason in Reason
        if reason in by_reason
    ]
    return Topic("Files", [counts, *_strays(edition), *passed_over])


def _strays(edition: Edition) -> Iterator[Finding]:
    if not edition.strays:
        return
    config, patterns = edition.config, [stray.pattern for stray in edition.strays]
    count = len({name for stray in edition.strays for name in stray.names})
    yield Finding(
        f"Published, but perhaps no part of the edition: {counted(count, 'file')}.",
        [f"{one.pattern} ({counted(len(one.names), 'file')}): {one.suspicion}" for one in edition.strays],
        [
            setting("To leave them out", "exclude", [*config.exclude, *patterns], is_proposed=True),
            setting("To keep them, with no warning", "include", [*config.include, *patterns]),
        ],
    )


def _count(passed_over: list[PassedOver]) -> str:
    folders = sum(one.name.endswith("/") for one in passed_over)
    counts = {"folder": folders, "file": len(passed_over) - folders}
    return listed([counted(count, noun) for noun, count in counts.items() if count])


def _details(reason: Reason, passed_over: list[PassedOver]) -> Iterator[str]:
    for one in passed_over:
        yield f"{one.name}, {_DETAILS[reason].format(one.detail)}" if one.detail else one.name


def _settings(edition: Edition, reason: Reason, passed_over: list[PassedOver]) -> Iterator[Setting]:
    config, first = edition.config, passed_over[0]
    if reason is Reason.EXCLUDED:
        others = [pattern for pattern in config.exclude if pattern != first.detail]
        yield setting(f"To read what {first.detail} names", "exclude", others)
    elif reason in _MAY_BE_INCLUDED:
        pattern = glob.escape(first.name.rstrip("/"))
        yield setting(f"To read {first.name}", "include", [*config.include, pattern])
    elif reason in (Reason.EMPTY, Reason.UNREADABLE):
        patterns = [glob.escape(one.name) for one in passed_over]
        yield setting("To hear no more of this", "exclude", [*config.exclude, *patterns])
