import gzip
import hashlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cancercast_ingest import SCHEMAS, InputError, read_file
from support.input_files import CLEAN, EXPECTED, HEADER, ROWS, as_workbook, as_zip, cells, load, refusal
from support.shared_data import shared_path


def test_a_file_has_its_checksum_and_rows_in_the_schema():
    file = load(CLEAN, "sub/counts.csv")
    assert (file.name, file.size_bytes) == ("sub/counts.csv", len(CLEAN.encode()))
    assert file.sha256 == hashlib.sha256(CLEAN.encode()).hexdigest()
    (table,) = file.tables
    assert (table.kind, table.layout, table.part) == ("counts", "tidy", None)
    assert table.rows.schema == SCHEMAS["counts"]
    assert cells(file) == EXPECTED
    assert table.rows["line"].to_list() == list(range(2, 14))


@pytest.mark.parametrize(
    ("header", "kind"),
    [(HEADER, "counts"), (["region", "sex", "year", "age_group", "population"], "populations")],
)
def test_an_unfilled_template_has_no_rows(header, kind):
    for content in (",".join(header), [header], as_workbook({"Sheet1": [header]})):
        (table,) = load(content).tables
        assert table.rows.is_empty()
        assert table.rows.schema == SCHEMAS[kind]


def test_an_unknown_table_is_refused_with_the_headings_found_and_wanted():
    message = refusal("Sales by shop\n\nshop,month,sales\nA,1,20\n")
    assert "no reader recognises" in message
    assert 'Headings found: "shop", "month", "sales"' in message
    assert "Missing: no column or heading holds age groups" in message
    assert "who_mortality" not in message


@pytest.mark.parametrize("name", ["reference/nci_wald.csv", "reference/nordpred_runs.csv"])
def test_other_publishers_tables_are_not_mistaken_for_ours(name):
    with pytest.raises(InputError, match="no reader recognises"):
        read_file(shared_path(name), name)


def test_a_table_with_no_header_is_refused_without_showing_its_rows():
    message = refusal("Ann Lee,F,1950-03-24,C50\nBo Kim,M,1944-11-02,C61\n")
    assert "starts with data" in message
    assert "Ann" not in message


@pytest.mark.parametrize(
    "content", ["", " \n\n", ",,,\n,,,\n", as_zip({}), as_workbook({"Sheet1": []})], ids=len
)
def test_an_empty_file_is_refused(content):
    assert "holds no table" in refusal(content)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"gone\.csv: cannot be opened"):
        read_file(tmp_path / "gone.csv", "gone.csv")


@pytest.mark.parametrize(
    "whole",
    [CLEAN.encode(), gzip.compress(CLEAN.encode(), mtime=0), as_workbook({"Sheet1": [HEADER, *ROWS]})],
    ids=["text", "gzip", "workbook"],
)
@given(at=st.floats(0, 1), lost=st.integers(0, 9), junk=st.binary(max_size=3))
def test_a_damaged_file_is_loaded_or_refused_and_never_crashes(whole, at, lost, junk):
    start = int(at * len(whole))
    try:
        outcome = load(whole[:start] + junk + whole[start + lost :]).name
    except InputError as error:
        outcome = str(error)
    assert outcome.startswith("input.csv")
