"""Times whole builds beside the floor. Name the measurements to take, or none for all but `archive`.

BIFOLIUM_CORPORA names the folder of corpora. Memory is the peak sum over all processes, read from /proc.
"""

import compileall
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import bifolium

RUNS = 5
BIFOLIUM = [sys.executable, "-m", "bifolium"]
BOOKS = ("gerdracor/tei", "eltec-eng/level1", "dta-dibiphil/data", "perseus-latin/data/phi0472/phi001")
TAGGED = ("eltec-eng/level2",)
PARTS_OF_SPEECH = ("DET", "ADP", "PRON", "NOUN", "VERB", "ADJ", "ADV", "PROPN")
Command = Sequence[str | Path]


def corpus(folder: str) -> Path:
    return Path(os.environ["BIFOLIUM_CORPORA"], folder)


def seconds(command: Command, folder: Path | None = None) -> float:
    started = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - started


def cpu_seconds_so_far() -> float:
    times = os.times()
    return times.children_user + times.children_system


def resident_megabytes(pid: int) -> int:
    with suppress(OSError):
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return (pages * os.sysconf("SC_PAGE_SIZE") >> 20) + sum(resident_megabytes(int(c)) for c in children)
    return 0


def once(name: str, source: Path) -> float:
    site = source.with_name(f"{source.name}-site")
    started, peak = time.perf_counter(), 0
    with subprocess.Popen(
        cold_build(source, site), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as build:
        while build.poll() is None:
            peak = max(peak, resident_megabytes(build.pid))
            time.sleep(0.05)
    elapsed = time.perf_counter() - started
    assert build.returncode == 0, f"{source} does not build"
    size = sum(path.stat().st_size for path in site.rglob("*") if path.is_file())
    print(f"{name}: {elapsed:.1f} s, {peak} MB of memory, a site of {size / 1e6:.1f} MB")
    return elapsed


def cold_build(source: Path, site: Path) -> Command:
    return [*BIFOLIUM, "build", source, "-o", site, "--no-cache"]


def gather(target: Path, folders: Sequence[str], copies: int = 1) -> Path:
    target.mkdir()
    for copy in range(copies):
        for path in (path for folder in folders for path in corpus(f"tei/{folder}").glob("*.xml")):
            shutil.copyfile(path, target / f"{path.stem}{f'-{copy}' * bool(copy)}.xml")
    return target


def letters_in(folder: Path, copies: int = 1) -> Path:
    return gather(folder / f"letters{copies}", ["escher-letters/data/briefe"], copies)


def beside_the_floor(name: str, source: Path) -> None:
    out = source.with_name("out")
    commands: dict[str, Command] = {
        "floor": [sys.executable, Path(__file__).with_name("floor.py"), source, out],
        "bifolium": cold_build(source, out),
    }
    if opm := shutil.which("opm"):
        (source.parent / "opm.toml").write_text('[chunking]\nselector = "opm.navigation.tei_div_chunks"\n')
        commands["opm"] = [opm, "chunk", source, "-o", out]
    times: dict[str, list[float]] = {tool: [] for tool in commands}
    cpu_times: dict[str, list[float]] = {tool: [] for tool in commands}
    for _ in range(RUNS):
        for tool, command in commands.items():
            shutil.rmtree(out, ignore_errors=True)
            before = cpu_seconds_so_far()
            times[tool].append(seconds(command, source.parent))
            cpu_times[tool].append(cpu_seconds_so_far() - before)
    floor = statistics.median(times["floor"])
    for tool in commands:
        median, cpu = statistics.median(times[tool]), statistics.median(cpu_times[tool])
        print(f"{name}: {tool} {median:.2f} s ({median / floor:.1f} ×), {cpu:.1f} s of CPU")


def rebuilds(folder: Path) -> None:
    source = letters_in(folder)
    build: Command = [*BIFOLIUM, "build", source, "-o", folder / "site"]
    seconds(build)
    unchanged = statistics.median(seconds(build) for _ in range(RUNS))
    edited = []
    for path in sorted(source.iterdir())[::50]:
        before, end, after = path.read_text(encoding="utf-8").rpartition("</p>")
        path.write_text(f"{before} Nachtrag{end}{after}", encoding="utf-8")
        edited.append(seconds(build))
    print(f"rebuild: {unchanged:.2f} s unchanged, {statistics.median(edited):.2f} s after editing one letter")
    print(f"--help: {statistics.median(seconds([*BIFOLIUM, '--help']) for _ in range(RUNS)):.2f} s")


def tenfold(folder: Path) -> None:
    small, large = once("letters", letters_in(folder)), once("ten times the letters", letters_in(folder, 10))
    print(f"ratio: {large / small:.1f}")


def random_words(count: int) -> list[str]:
    """Running text from a vocabulary of 40,000 words, with frequencies that follow Zipf's law."""
    chance = random.Random(0)
    words = ["".join(chance.choices("aeioulmnrstcdp", k=chance.randint(2, 9))) for _ in range(40_000)]
    return chance.choices(words, [1 / rank for rank in range(1, len(words) + 1)], k=count)


def write_poem(source: Path, verses: Sequence[str]) -> Path:
    """A source folder with one document, in cantos of 500 verses."""
    cantos = (
        f'<div n="{n + 1}"><pb n="{n}"/>{"".join(verses[start : start + 500])}</div>'
        for n, start in enumerate(range(0, len(verses), 500))
    )
    text = f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader/><text><body>{"".join(cantos)}</body></text></TEI>'
    source.mkdir()
    (source / "epic.xml").write_text(text, encoding="utf-8")
    return source


def million(folder: Path) -> None:
    """Verses of eight words, with some markup."""
    drawn = iter(random_words(1_000_000))
    verses = [
        f"<l>{' '.join(next(drawn) for _ in range(7))} <hi>{next(drawn)}</hi>,</l>\n" for _ in range(125_000)
    ]
    once("one document of a million words", write_poem(folder / "million", verses))


def tagged_poem(folder: Path, count: int = 1_000_000) -> None:
    """Verses of eight words, each in a `w` with an id, a lemma and a part of speech."""
    words = [
        f'<w xml:id="t{number}" lemma="{form[:5]}" pos="{PARTS_OF_SPEECH[len(form) - 2]}">{form}</w>'
        for number, form in enumerate(random_words(count), 1)
    ]
    verses = [f"<l>{' '.join(words[start : start + 8])},</l>\n" for start in range(0, count, 8)]
    once(f"one document of {count:,} tagged words", write_poem(folder / "tagged", verses))


def martijn(folder: Path) -> None:
    source = shutil.copytree(
        corpus("alignment/witnesses/martijn"), folder / "martijn", copy_function=shutil.copyfile
    )
    source.chmod(0o755)
    versions = sorted(path.name for path in source.glob("*.xml"))
    (source / "bifolium.toml").write_text(f"[[parallel]]\nid = 'martijn'\nversions = {versions}\n")
    once("eight witnesses in parallel", source)
    command: Command = [*BIFOLIUM, "align", source / "xml_A.xml", source / "xml_O.xml"]
    median = statistics.median(seconds(command) for _ in range(RUNS))
    print(f"bifolium align, two witnesses in TEI: {median:.1f} s")


MEASUREMENTS: dict[str, Callable[[Path], object]] = {
    "letters": lambda folder: beside_the_floor("letters", letters_in(folder)),
    "books": lambda folder: beside_the_floor("books", gather(folder / "books", BOOKS)),
    "tagged": lambda folder: beside_the_floor("tagged words", gather(folder / "tagged", TAGGED, 15)),
    "rebuilds": rebuilds,
    "tenfold": tenfold,
    "million": million,
    "tagged-novels": lambda folder: once("a million tagged words", gather(folder / "novels", TAGGED, 72)),
    "tagged-poem": tagged_poem,
    "martijn": martijn,
    "archive": lambda folder: once("a hundred times the letters", letters_in(folder, 101)),
}

if __name__ == "__main__":
    # pip does this when it installs a package, but not for a checkout.
    compileall.compile_dir(Path(bifolium.__file__).parent, quiet=1)
    for wanted in sys.argv[1:] or list(MEASUREMENTS)[:-1]:
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["BIFOLIUM_CACHE"] = str(Path(scratch, "cache"))
            MEASUREMENTS[wanted](Path(scratch))
