import pytest

from cancercast_ingest import FileHints, InputError, read_file
from support.shared_data import shared_path


def read(tmp_path, text, **hints):
    (tmp_path / "file.csv").write_text(text, encoding="utf-8")
    return read_file(tmp_path / "file.csv", "file.csv", FileHints(**hints)).tables


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("sex,year,smoking_prevalence\nmale,1990,0.3\n", ("smoking_prevalence", "", 0.3)),
        ("Gender;Year;Smoking prevalence (%)\nM;1990;30,5\n", ("smoking_prevalence", "percent", 30.5)),
        ("year,participation\n1990,54.5%\n", ("screening_participation", "percent", 54.5)),
        ("period,participants,crude_rate\n2014-2015,9,53.8%\n", ("screening_participation", "percent", 53.8)),
        ("year,covariate,value\n1990,Obesity,0.2\n", ("Obesity", None, 0.2)),
        ("Entity,Code,Year,Sales of cigarettes per adult per day\nX,XX,1990,7\n", ("cigarette_sales", "", 7)),
    ],
)
def test_a_covariate_is_named_by_its_heading_or_a_column(tmp_path, text, cell):
    (table,) = read(tmp_path, text)
    assert (table.kind, table.rows.select("covariate", "unit", "value").rows()) == ("risk_factors", [cell])


def test_counts_beside_a_covariate_are_read_too(tmp_path):
    tables = read(
        tmp_path, "site,sex,year,age_group,deaths,smoking_prevalence\nlung,male,1990,50-54,12,0.3\n"
    )
    assert [(table.kind, table.rows["value"].item()) for table in tables] == [
        ("risk_factors", 0.3),
        ("counts", 12),
    ]


def test_a_survey_that_is_wide_by_sex_needs_the_setting_that_its_refusal_shows(tmp_path):
    text = "Year,Males,Females\n1945,72,26\n"
    with pytest.raises(InputError, match='measure = "smoking_prevalence_percent"'):
        read(tmp_path, text)
    (table,) = read(tmp_path, text, measure="smoking_prevalence_percent")
    assert table.rows.select("sex", "unit", "value").rows() == [
        ("Males", "percent", 72),
        ("Females", "percent", 26),
    ]


@pytest.mark.parametrize(
    ("name", "year", "value"),
    [("cigarette_sales.csv", "1974", 10), ("breastscreen_participation.csv", "2016-2017", 55)],
)
def test_the_publishers_files(name, year, value):
    (table,) = read_file(shared_path(f"data/australia/{name}"), name).tables
    assert table.rows.filter(region="Australia", year=year)["value"].drop_nulls().to_list() == [value]
