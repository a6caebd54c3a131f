import pytest
from editions import run


@pytest.fixture(scope="session")
def print_book(tmp_path_factory):
    """Converts a.xml among these files, and returns the command's result with the PDF's bytes."""
    pytest.importorskip("typst")

    def convert(files, *options):
        folder = tmp_path_factory.mktemp("book")
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        with pytest.MonkeyPatch.context() as patch:
            patch.chdir(folder)
            result = run("convert", "a.xml", "--to", "pdf", "-o", "book.pdf", *options)
        result.pdf = (folder / "book.pdf").read_bytes() if result.exit_code == 0 else b""
        return result

    return convert
