import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from bifolium._diagnostics import Diagnostics
from bifolium.site.render.interface_texts import load_texts, text_files
from bifolium.tei.metadata.datable import parse_dating, read_dating
from bifolium.tei.metadata.date_labels import date_label
from bifolium.tei.metadata.dates import Day, parse_w3c


def dating_of(attributes, words=""):
    header = '<teiHeader><calendar xml:id="os"><p>The Julian calendar</p></calendar></teiHeader>'
    xml = f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{header}<date {attributes}>{words}</date></TEI>'
    return read_dating(etree.fromstring(xml)[1])


@pytest.mark.parametrize(
    ("attributes", "when", "until", "label"),
    [
        ('when="-0044-03-15"', "-0044-03-15", "", "15 March 44 BCE"),
        ('when-iso="-0043"', "-0044", "", "44 BCE"),
        ('when-iso="0000"', "-0001", "", "1 BCE"),
        ('when="1850-00-00"', "1850", "", "1850"),
        ('when="1850-02-30"', "1850-02", "", "February 1850"),
        ('when="1996-09-24T07:25:00Z"', "1996-09-24", "", "24 September 1996"),
        ('when-iso="18530415"', "1853-04-15", "", "15 April 1853"),
        ('when-iso="1301/P100Y"', "1301", "1400", "1301–1400"),
        ('when-iso="13"', "1300", "1399", "1300–1399"),
        ('from-iso="1850-01" to-iso="1850-12"', "1850-01", "1850-12", "January 1850 – December 1850"),
        ('notBefore="-0010" notAfter="0010"', "-0010", "0010", "between 10 BCE and 10"),
        ('notAfter="1510"', "1510", "", "not after 1510"),
        ('from="1570"', "1570", "", "from 1570"),
        ('when="--06-12"', "", "", "12 June"),
        ('when-custom="1632-05-27" datingMethod="#os"', "1632-06-06", "", "1632-05-27 (os)"),
        ('when-custom="-0039" datingMethod="#julian"', "-0039", "", "39 BCE"),
        ('when-custom="-0039" datingMethod="#os"', "-0039", "", "39 BCE"),
        ('when-custom="1327" datingMethod="#hijri"', "1909-01-23", "1910-01-12", "1327 (hijri)"),
        ('when-custom="0829" datingMethod="#saka"', "", "", "0829 (saka)"),
        ('when-custom="1327"', "", "", "1327"),
        ('when-custom="1327" datingMethod="#hijri" when="1909"', "1909", "", "1909"),
    ],
)
def test_attributes(tmp_path, attributes, when, until, label):
    dating, texts = dating_of(attributes), load_texts(text_files(tmp_path, "en"), Diagnostics())
    assert (dating.when, dating.until, date_label(dating, "en", texts)) == (when, until, label)


@pytest.mark.parametrize(
    ("words", "when", "until"),
    [
        ("between about Friday, 21 and about Friday, 28 March 1884", "1884-03-21", "1884-03-28"),
        ("Dienstag, 3. April 1900", "1900-04-03", ""),
        ("March 2nd, 1828", "1828-03-02", ""),
        ("1850-52", "1850", "1852"),
        ("39—36 BCE", "-0039", "-0036"),
        ("16th-18th century", "1501", "1800"),
        ("second or third century CE", "0101", "0300"),
        ("6th century BCE", "-0600", "-0501"),
        ("XIIIe siècle", "1201", "1300"),
        ("s. XIV", "1301", "1400"),
        ("1327 AH", "", ""),
        ("undated", "", ""),
    ],
)
def test_words(words, when, until):
    dating = parse_dating(words)
    assert (dating.words, dating.when, dating.until) == (words, when, until)


def test_words_of_an_unknown_calendar_give_no_year():
    assert dating_of('calendar="#saka"', "1250").when == ""


def test_a_date_read_from_a_title_keeps_its_doubt(tmp_path):
    title = etree.fromstring('<title xmlns="http://www.tei-c.org/ns/1.0">Letter 3, about 7 June 1883</title>')
    texts = load_texts(text_files(tmp_path, "en"), Diagnostics())
    assert date_label(read_dating(title), "en", texts) == "ca. 7 June 1883"


def test_a_date_is_written_in_the_interface_language(tmp_path):
    texts = load_texts(text_files(tmp_path, "de"), Diagnostics())
    assert date_label(dating_of('when="-0044-03-15"'), "de", texts) == "15. März 44 v. Chr."


@given(st.integers(-9999, 9999).filter(bool), st.integers(0, 12), st.integers(0, 31))
def test_a_day_is_read_as_it_is_written(year, month, day):
    assert parse_w3c(str(checked := Day.checked(year, month, day))) == checked


@given(
    st.sampled_from(["when", "when-iso", "to-iso", "when-custom"]),
    st.text("0123456789-/PYTW", max_size=12),
    st.sampled_from(["julian", "hijri", "hebrew", "coptic", "ethiopian", "frenchRepublican"]),
)
def test_any_value_gives_a_day_that_exists_or_none(name, value, calendar):
    dating = dating_of(f'{name}="{value}" datingMethod="#{calendar}"')
    assert not (dating and dating.when) or parse_w3c(dating.when) == dating.day
