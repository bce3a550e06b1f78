import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.input_files import CLEAN, EXPECTED, HEADER, ROWS, as_text, cells, load, refusal, suggested_hints

SAME = {
    "a UTF-8 mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line ending": CLEAN.rstrip(),
    "semicolons": CLEAN.replace(",", ";"),
    "Excel's sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", "|"),
    "padding": CLEAN.replace(",", " ,\u00a0"),
    "all quoted": as_text([HEADER, *ROWS], quoting=1),
    "spaces before quotes": as_text([HEADER, *ROWS], quoting=1).replace(",", ", "),
    "trailing commas": CLEAN.replace("\n", ",,\n"),
    "a title with quotes": f'"New" cases, by sex, 5" wide\n\n{CLEAN}',
    "two files joined": as_text([HEADER, *ROWS[:5], HEADER, *ROWS[5:]]),
    "blank rows": CLEAN.replace("\n", "\n\n,,,,,,\n"),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_the_same_rows_however_the_text_is_saved(content):
    file = load(content)
    assert (cells(file), file.warnings) == (EXPECTED, [])


def test_lines_are_those_of_an_editor():
    text = 'Title\n\nsite,measure,sex,year,"age\ngroup",count\n'
    text += '"lung\nand bronchus",cases,m,1990,0-4,1\n\nlip,x,m,1990,0-4,2\n'
    assert cells(load(text), "line", "site") == [(5, "lung and bronchus"), (8, "lip")]


def test_commas_inside_cells_do_not_hide_the_delimiter():
    codes = "C00, C01, C02, C03, C04, C05, C06, C07, C08, C09"
    text = as_text([[*HEADER, "icd10"], *([*row, codes] for row in ROWS)], delimiter="\t")
    assert set(cells(load(text), "icd10")) == {(codes,)}


@given(
    sites=st.lists(
        st.from_regex(r'[a-z]([a-zé,;|"\' ]{0,9}[a-z])?', fullmatch=True), min_size=12, max_size=12
    ),
    delimiter=st.sampled_from(",;\t|"),
)
def test_any_label_survives_any_delimiter(sites, delimiter):
    rows = [[*row[:2], site, *row[3:]] for row, site in zip(ROWS, sites, strict=True)]
    file = load(as_text([HEADER, *rows], delimiter=delimiter))
    assert cells(file, "site", "value") == [(" ".join(row[2].split()), row[6]) for row in rows]


def test_windows_1252_is_guessed_with_a_warning_that_a_setting_ends():
    file = load(CLEAN.encode("cp1252"))
    (warning,) = file.warnings
    assert cells(file) == EXPECTED
    assert '"–é"' in warning
    assert load(CLEAN.encode("cp1252"), **suggested_hints(warning)).warnings == []


def test_another_script_needs_its_encoding():
    content = CLEAN.replace("Québec", "Москва").encode("cp1251")
    assert "encoding" in suggested_hints(refusal(content))
    assert set(cells(load(content, encoding="cp1251"), "region")) == {("Москва",)}


@pytest.mark.parametrize(
    ("content", "hints", "cause"),
    [
        (CLEAN, {"encoding": "cp1252"}, "is utf-8 text"),
        (CLEAN, {"encoding": "klingon"}, "unknown"),
        (CLEAN.encode("utf-16")[:-1], {}, "not valid utf-16"),
        (CLEAN.encode().replace(b"1231", b"12\xff1"), {}, "line 7: is UTF-8 but for"),
        (CLEAN.replace("female", '"female', 1), {}, "line 8: a quotation mark"),
        (CLEAN.replace("1231", "12\x001"), {}, "line 7: holds zero bytes"),
        ("<!DOCTYPE html><p>Not found", {}, "web page"),
        (bytes(range(256)), {}, "not in a format"),
    ],
    ids=range(8),
)
def test_faulty_text_is_refused(content, hints, cause):
    assert cause in refusal(content, **hints)
