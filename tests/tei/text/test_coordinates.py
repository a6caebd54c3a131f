import pytest
from editions import tei
from lxml import etree

from bifolium.tei.text.coordinates import CoordinatesError, read_coordinates
from bifolium.tei.text.geo import coordinates_of


@pytest.mark.parametrize(
    "text",
    [
        "48.5 -16.25",
        "\n 48.5,\t-16.25 ",
        "48.5,-16.25",
        "48.5;\u00a0−16.25",
        "+48.5 -16.25 171",
        "48.5,-16.25,19z",
        "48,5 -16,25",
        "48,5, -16,25",
        "48,5,-16,25",
        "48.5° -16.25°",
        "48.5N 16.25W",
        "W 16,25 N 48,5",
        "48°30′N, 16°15′0″W",
        "48° 30' -16° 15'",
        "48.0 -16.0 49.0 -16.5",
    ],
)
def test_the_ways_to_write_one_point(text):
    assert read_coordinates(text) == (48.5, -16.25)


def test_an_area_across_the_date_line():
    assert read_coordinates("-17.0 179.0 -18.0 -177.0") == (-17.5, -179)


def test_the_order_is_changed_only_by_the_setting_or_by_letters():
    assert read_coordinates("16 48") == (16, 48)
    assert read_coordinates("116 48", longitude_first=True) == (48, 116)
    assert read_coordinates("48N 16E", longitude_first=True) == (48, 16)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("116.4 39.9", "write the latitude first"),
        ("95 95", "latitude beyond 90°; correct it"),
        ("48 196", "longitude beyond"),
        ("0.0 0.0", "unknown"),
        *(
            (text, "cannot be read")
            for text in (
                "48.2",
                "nan inf",
                "SU 387 148",
                "48N 16S",
                "48 30 10 16 15 20",
                "48,5,16",
                "48°70' 1°",
            )
        ),
    ],
)
def test_faults(text, cause):
    with pytest.raises(CoordinatesError, match=cause):
        read_coordinates(text)


def place(content, declarations=""):
    header = f"<encodingDesc>{declarations}</encodingDesc>"
    root = etree.fromstring(tei(f'<listPlace><place xml:id="a">{content}</place></listPlace>', header=header))
    return coordinates_of(root.find(".//{*}place"), False)


def test_a_place_does_not_take_the_point_of_another():
    others = (
        '<location type="located_in_place"><geo>1 1</geo></location>'
        '<location><placeName ref="#b">B</placeName><geo>2 2</geo></location>'
        "<place><location><geo>3 3</geo></location></place>"
    )
    assert place(others) is None
    assert place(f'{others}<location><settlement ref="#b"/><geo>4 4</geo></location>') == (4, 4)


def test_the_declaration_that_applies():
    both = '<geoDecl xml:id="w"/><geoDecl xml:id="os" datum="OSGB36" default="true"/>'
    assert place('<location><geo>1 1</geo><geo decls="#w">2 2</geo></location>', both) == (2, 2)
    assert place("<location><geo>1 1</geo></location>", '<geoDecl datum="ED50"/>') == (1, 1)
