"""Every query in docs/cookbook.md, on the demo, with what a sensible answer to it looks like."""

import io
import re
from pathlib import Path

import polars as pl
import pytest

from support.command import cancercast

PAGE = (Path(__file__).parents[2] / "docs/cookbook.md").read_text(encoding="utf-8")
QUERIES = dict(re.findall(r"^## (.*?)\n.*?```sql\n(.*?)```", PAGE, re.DOTALL | re.MULTILINE))


def inside(answer, name):
    return ((answer[f"{name}_lower"] < answer[name]) & (answer[name] < answer[f"{name}_upper"])).all()


def yearly(answer):
    return (answer["year"].diff().drop_nulls() == 1).all()


# By some words of the question. The demo's population grows and ages.
SENSIBLE = {
    "plan for each year": lambda a: (len(a) == 25, yearly(a), inside(a, "count"), a["count"].is_sorted()),
    "grow most": lambda a: (a["site_label"].n_unique() == 5, inside(a, "count_change_percent"), a[4, 1] > 0),
    "Is the growth": lambda a: (
        a["site"].is_unique().all(),
        (a["from_growth"] + a["from_ageing"] + a["from_risk"] - a["change"]).abs().max() < 1e-6,
        a[0, "site"] == "all_cancers" and a[0, "from_ageing"] > 0,
    ),
    "kill most women": lambda a: (
        a["rank"].to_list() == [1, 2, 3, 4, 5],
        "lung" in a["site"],
        30 < a["percent_of_all_cancers"].sum() < 100,
    ),
    "whole projection": lambda a: (inside(a, "count"), a[0, "count"] == pytest.approx(a["count"][1:].sum())),
    "75 or older": lambda a: (yearly(a), 15 < a[0, 1] < a[-1, 1] < 70),
    "radiotherapy": lambda a: (a["year"].is_unique().all(), 30 < a[0, 1] < a[-1, 1] < a[-1, 2] < 300),
    "one line": lambda a: (
        yearly(a),
        a["is_projected"].sum() == 25 < len(a),
        inside(a, "asr"),
        a["asr"].pct_change().abs().max() < 0.2,
    ),
    "clearly rising": lambda a: (
        a["site", "sex"].is_unique().all(),
        a["annual_percent_change"].is_between(0, 10).all(),
    ),
    "by age 85": lambda a: (
        a["sex"].to_list() == ["female", "male", "persons"],
        a["one_in"].is_between(1.5, 5).all(),
    ),
    "methods disagree": lambda a: (len(a) == 5, (a["highest"] / a["lowest"]).is_between(1.001, 3).all()),
    "in the past": lambda a: (
        len(a) == 6,
        a[:, 2].is_between(1, 40).all(),
        a[-1, "method"] == "constant_rate",
    ),
    "living with": lambda a: (len(a) == 6, inside(a, "count"), (a["count"][1::2] > a["count"][::2]).all()),
    "delay in treatment": lambda a: (
        a["delay_weeks"].is_unique().all(),
        a["deaths"].is_sorted(),
        inside(a, "deaths"),
    ),
    "tobacco control": lambda a: (len(a) == 1, 0 < a[0, "deaths_avoided"] < a[0, "baseline_count"] / 2),
    "smoking cause": lambda a: (
        a["year"].is_unique().all(),
        (a["attributable"] / a["deaths"]).is_between(0.3, 0.98).all(),
    ),
}


@pytest.mark.parametrize("question", QUERIES)
def test_the_answer_is_sensible(demo_project, question):
    (judge,) = (judge for words, judge in SENSIBLE.items() if words in question)
    done = cancercast("sql", QUERIES[question], demo_project, "-f", "csv")
    assert done.code == 0, done.err
    answer = pl.read_csv(io.StringIO(done.out))
    assert len(answer)
    assert all(judge(answer)), (judge(answer), answer)


def test_every_query_is_found():
    assert len(QUERIES) == PAGE.count("```sql") == len(SENSIBLE)
