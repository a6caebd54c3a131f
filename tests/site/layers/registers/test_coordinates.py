import pytest
from lxml import etree

from bifolium.site.layers.registers.coordinates import coordinates_of, read_coordinates


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("50.5 -6.25", (50.5, -6.25)),
        ("44,25 17,5", (44.25, 17.5)),
        ("49.5, 8", (49.5, 8)),
        ("41.5,12.25,19", (41.5, 12.25)),
        ("600000 200000", None),
        ("unknown", None),
    ],
)
def test_the_forms_of_geo(text, expected):
    assert read_coordinates(text) == expected


def test_a_place_has_not_the_coordinates_of_the_country_it_is_in():
    place = etree.fromstring(
        '<place xmlns="http://www.tei-c.org/ns/1.0"><location><placeName ref="#at"/><geo>47 13</geo>'
        "</location><location><geo>48 16</geo></location></place>"
    )
    assert coordinates_of(place) == (48, 16)
