import re

from hypothesis import given
from hypothesis import strategies as st

from bifolium._causes import grouped_lines
from bifolium._diagnostics import Diagnostic, Location

DANGLING = "@target points to {}, which is not in the edition; correct it, or add the file"


def warnings(wording, subjects, kind="k", files=1):
    return [
        Diagnostic(
            Location(f"letters/{line % files}.xml", line + 1), "warning", kind, wording.format(subject)
        )
        for line, subject in enumerate(subjects)
    ]


def test_each_origin_is_one_line_with_its_count_and_remedy():
    subjects = [
        *(f"people.xml#p{n}" for n in range(1200)),
        *(f"bib:b{n}" for n in range(600)),
        *["#a", "#b"] * 20,
    ]
    cause = "letters/0.xml:{}:1: warning: @target points to {}, which is not in the edition"
    assert list(grouped_lines(warnings(DANGLING, subjects, files=40))) == [
        cause.format(1, "people.xml#p0") + " (1,200 such in 40 files, all into people.xml); "
        "check that people.xml is in the edition and has these ids",
        cause.format(1201, "bib:b0") + " (600 such in 40 files, all with the prefix bib:); "
        "declare bib: in a prefixDef, and add the file that it leads to",
        cause.format(1801, "#a") + " (40 such in 40 files, also #b); "
        "correct it, or add the file (--verbose lists all 1,840 warnings)",
    ]


def test_a_rare_cause_is_not_hidden_by_a_common_one_and_keeps_its_own_remedy():
    missing = warnings("{} is missing; correct the path", (f"../scans/{n}/r.jpg" for n in range(50)))
    tiff = warnings("{} is not of a kind that is shown; add it as PNG", (f"tiff/{n}.tif" for n in range(3)))
    first, second = grouped_lines([*tiff, *missing])
    assert "(50 such in this file, all under ../scans/); add the files of ../scans/," in first
    assert "(3 such in this file, all under tiff/); add it as PNG" in second


def test_a_files_own_name_and_folder_are_no_origin():
    (line,) = grouped_lines(warnings(DANGLING, (f"letters/0.xml#p{n}" for n in range(9))))
    assert "(9 such in this file, also letters/0.xml#p1," in line


def test_a_few_warnings_and_all_errors_are_listed_in_full():
    errors = [Diagnostic(Location("a.xml", line), "error", "k", "broken; mend it") for line in range(1, 9)]
    few = warnings(DANGLING, "abcde")
    assert list(grouped_lines([*errors, *few])) == list(map(str, [*few, *errors]))


@given(
    st.lists(st.lists(st.sampled_from(["a", "b;", "{}", "x/y", "p:q", "f#i", "7"]), max_size=9), min_size=1)
)
def test_the_counts_add_up(messages):
    found = warnings("{}", map(" ".join, messages))
    lines = list(grouped_lines(found))
    assert len(lines) <= 5
    assert all(re.match(r"letters/0\.xml:\d+:1: warning: ", line) for line in lines)
    counts = [int(next(iter(re.findall(r"\((\d+) such", line)), 1)) for line in lines]
    assert sum(counts) + sum(map(int, re.findall(r"and (\d+) more", lines[-1]))) == len(found)
    assert list(grouped_lines(found, None)) == list(map(str, found))
