"""Registries' own downloads, against figures worked out from them in another way."""

import polars as pl
import pytest

from cancercast_ingest import FileHints, InputError, read_file
from support.input_files import suggested_hints
from support.projects import harmonised
from support.shared_data import shared_path

WORKBOOK, RATES = "japan/cancer_incidenceNCR(2016-2023).xls", "japan/cancer_incidenceNCR(2016-2018)E.csv"
JAPANESE = 'labels = { "総数" = "persons", "男" = "male", "女" = "female" }\n'


def published(name):
    return shared_path(f"data/publishers/{name}")


def as_suggested(name):
    path = published(name)
    with pytest.raises(InputError) as caught:
        read_file(path, path.name)
    hints = suggested_hints(str(caught.value))
    return hints, read_file(path, path.name, FileHints(**hints))


def test_scotlands_counts_and_rates_give_its_official_populations():
    names = ("opendata_inc9721_scotland.csv.gz", "hb2019_pop_est_14102024.csv.gz")
    (counts, derived), (official,) = (read_file(published(f"scotland/{name}"), name).tables for name in names)
    assert (
        counts.rows.filter(icd10="C33-C34", sex="persons", year="2019", age_group="Total")["value"].item()
        == 5322
    )
    scotland = official.rows.filter(region="S92000003", sex="persons", year="2005", age_group="Total")
    assert derived.rows.filter(year="2005")["value"].sum() == scotland["value"].item()


def test_japans_workbook_needs_the_one_line_that_its_refusal_writes():
    hints, file = as_suggested(WORKBOOK)
    assert hints == {"labels": {"総数": "persons", "男": "male", "女": "female"}}
    counts, people = (
        table.rows.filter(sex="persons", year="2016", age_group="Total") for table in file.tables
    )
    assert (counts.filter(icd10="C00-C96")["value"].item(), people["value"].item()) == (995_131, 126_933_000)


@pytest.mark.slow
def test_hungarys_counties_need_the_two_lines_that_their_refusal_writes():
    hints, file = as_suggested("hungary/RawDataLongWPop.csv.gz")
    assert hints == {"measure": "incidence", "labels": {"Férfi": "male", "Nő": "female"}}
    counts, people = (table.rows for table in file.tables)
    assert "Győr-Moson-Sopron megye" in counts["region"]
    assert people.filter(year="2010")["value"].sum() == pytest.approx(10.0e6, rel=0.005)
    assert counts.filter(pl.col("icd10") == "C61", sex="female")["value"].sum() < 5


@pytest.mark.slow
def test_japans_rates_times_its_populations_are_its_counts():
    files = {"incidence.csv": published(RATES), "book.xls": published(WORKBOOK)}
    totals = "select site, sex, year, sum(count) from core.counts where year <= 2018 group by all"
    book = f'[files."book.xls"]\n{JAPANESE}sheets = '
    derived = harmonised(files, f'[files."incidence.csv"]\nrate_per = 100000\n{book}["pop"]\n').lookup(totals)
    del files["incidence.csv"]
    counted = harmonised(files, book + '{ number = "incidence", pop = "population" }\n').lookup(totals)
    assert len(counted) > 90
    assert derived == pytest.approx(counted, rel=2e-4, abs=2)  # rates leave out unknown ages
