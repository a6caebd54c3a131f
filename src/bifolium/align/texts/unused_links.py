"""Links that were put into the versions after an alignment file had taken their place."""

from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.decisions import row_numbers
from bifolium.align.texts.editorial import EditorialAlignment
from bifolium.align.texts.ranges import Correspondence
from bifolium.align.texts.rows import is_coarse, segments_in


def report_unused_links(alignment: Alignment, own: EditorialAlignment) -> None:
    """Report the first that the file's computed rows go against. A decision there overrules it in silence."""
    if not own.correspondences:
        return
    versions, numbers = alignment.versions, row_numbers(alignment.rows)

    def is_unused(passage: Correspondence) -> bool:
        rows = {numbers[one] for one in segments_in(passage, versions)}
        by_version = [
            {numbers[one] for one in segments_in(passage, versions) if one[0] == version}
            for version in {one.version for one in passage.ranges}
        ]
        is_decided = any(alignment.decisions.includes_row(alignment.rows[row]) for row in rows)
        return not is_decided and not set.intersection(*by_version)

    unused = [one for one in own.correspondences if one.ranges and not is_coarse(one) and is_unused(one)]
    if unused:
        first, name = unused[0].ranges[0], alignment.files[0].source.name
        version, link = versions[first.version], unused[0].link
        words = version.text_of(version.segment_of(first.tokens[0]))
        others = f" (and {len(unused) - 1} more)" if len(unused) > 1 else ""
        message = (
            f"the link of “{words[:40]}”{others} is not used, because {name} takes the place of the texts' "
            "own links and has the passages in different rows; correct the rows there"
        )
        place = version.tokens.element_at(first.tokens[0]) if link is None else link
        version.source.warn(place, "unusable-link", message)
