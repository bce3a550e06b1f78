import pytest

from support.input_files import as_workbook, cells, load, refusal, suggested_hints

HEAD = "site,period,years_since_diagnosis"
VALUES = ("survival_type", "statistic", "value")


@pytest.mark.parametrize("written", [("0.8", "0.005"), ("80", "0.5"), ("80%", "0.5 %"), ('"0,8"', '"0,005"')])
def test_proportions_and_percentages_agree(written):
    text = f"{HEAD},Observed survival (%)\nlung,2015,1,{written[0]}\nlung,2015,5,{written[1]}\n"
    assert cells(load(text), "value") == [(0.8,), (0.005,)]


def test_one_large_value_does_not_rescale_the_rest():
    text = f"{HEAD},observed_survival\nlung,2015,1,80\nlung,2015,2,0.7\nlung,2015,3,0.6\n"
    assert cells(load(text), "value") == [(80,), (0.7,), (0.6,)]


def test_limits_beside_both_kinds_are_the_observed_ones():
    text = f"{HEAD},relative_survival,observed_survival,lower\nlung,2015,1,0.9,0.8,0.7\n"
    wanted = {("observed", "estimate", 0.8), ("relative", "estimate", 0.9), ("observed", "lower", 0.7)}
    assert set(cells(load(text), *VALUES)) == wanted


@pytest.mark.parametrize("columns", ["survival", "observed_survival,type"])
def test_the_kind_of_survival_is_never_guessed_and_the_advice_works(columns):
    text = f"{HEAD},{columns}\nlung,2015,1,0.8{',x' * columns.count(',')}\n"
    hints = suggested_hints(refusal(text))
    assert cells(load(text, **hints), *VALUES) == [("observed", "estimate", 0.8)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("site,sex,period,observed_survival\nlung,male,2015,0.5\n", "years_since_diagnosis"),
        ("period,years,observed_survival\n2015,1,0.5\n", "no site column"),
        (f"{HEAD},stage,relative_survival\nlung,2015,5,I,0.5\n", "stage_survival"),
        ("site,stage,treated_share\nlung,I,0.5\n", '"treatment"'),
    ],
)
def test_a_table_that_does_not_say_enough_is_refused(text, words):
    assert words in refusal(text)


def test_shares_are_percentages_only_if_signed():
    text = "site,stage,stage_share,stage_survival\nlung,I,60%,80\nlung,II,40%,30\n"
    assert cells(load(text), "value") == [(0.6,), (80,), (0.4,), (30,)]


def test_aihws_three_sheets():
    head = ["Survival type", "Cancer group/site", "Period (years)", "Sex", "Years after diagnosis"]
    limits = ["Survival (%)", "95% CI lower bound (%)", "95% CI upper bound (%)", " ", "ICD10 codes"]
    interval = "95% confidence interval"
    row = ["Observed", "Lung cancer", "2015–2019", "Males"]
    sheets = {
        "Table S3a.1": [[*head, *limits], [*row, 1, 0.5, 0.4, 0.6, " ", "C33–C34"], ["Notes"]],
        "Table S3a.2": [
            [*head, "Age group (years)", *limits],
            [*row, 1, "00–04", *["n.p."] * 3, " ", "C33–C34"],
        ],
        "Table S3a.3": [
            [*head, "Survival (%)", interval, " ", "Conditional survival (%)", interval, "ICD10 codes"],
            [*row, 10, 0.01, "0.5–1.4%", " ", 0.7, "65.0–75.0%", "C33–C34"],
        ],
    }
    file = load(as_workbook(sheets), "book.xlsx")
    assert set(cells(file, "region", "icd10")) == {("Australia", "C33–C34")}
    assert [value for (value,) in cells(file, "value")] == [
        0.5,
        0.4,
        0.6,
        None,
        None,
        None,
        0.01,
        0.005,
        0.014,
    ]
