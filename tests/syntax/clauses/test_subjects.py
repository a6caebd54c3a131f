"""In languages that drop subjects, a noun after the verb is the subject only in some places."""

import pytest


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        ("es", "Es un caballero.", []),
        ("it", "È un cavaliere.", []),
        ("es", "El rey llegó y tomó la espada.", ["El rey > llegó"]),
        ("es", "Tomaron la espada.", []),
        ("fro", "Li reis vint et prist le cheval.", ["Li reis > vint"]),
    ],
)
def test_an_object_or_attribute_after_the_verb_is_no_subject(pairs, code, text, expected):
    assert pairs(code, text) == expected


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        ("es", "Cuando llegó el rey.", "el rey > llegó"),
        ("es", "Llegaron los caballeros.", "los caballeros > Llegaron"),
        ("fro", "Lors vint li reis.", "li reis > vint"),
    ],
)
def test_a_subject_after_the_verb(pairs, code, text, expected):
    assert pairs(code, text) == [expected]
