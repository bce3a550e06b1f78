import pytest

from cancercast.settings import load_settings
from cancercast_models.methods.registry import METHODS
from support.command import cancercast
from support.projects import count_rows, population_rows, write_project


def test_init_then_check_says_how_files_were_understood_and_builds_nothing(tmp_path):
    assert cancercast("init", tmp_path).code == 0
    refusal = cancercast("check", tmp_path).err
    assert "no file has any populations" in refusal
    assert "cases or deaths: no rows with numbers in counts.csv" in refusal
    counts = [row for row in count_rows() if row["year"] != 2012]
    done = cancercast("check", write_project(tmp_path, {"mine.csv": counts, "people.csv": population_rows()}))
    assert done.code == 0
    assert all(words in done.out for words in ("mine.csv", "(504 cells)", "2005-2019", "Ready to build"))
    shown = " ".join(done.out.split())
    assert "2 North incidence lung male 2005 0-4 0 " in shown
    assert "North incidence 2005-2011, 2013-2019 female, male 0-4, 5-9 … 85+ (18 groups)" in shown
    assert "empty, so it adds nothing" in done.out
    assert "2012 is missing" in done.err
    assert not (tmp_path / "warehouse.duckdb").exists()


def test_init_with_a_preset_says_what_to_download_and_never_overwrites(tmp_path):
    write_project(tmp_path, {"counts.csv": "mine"})
    assert "aihw.gov.au" in cancercast("init", tmp_path, "--preset", "luo2022").out
    assert load_settings(tmp_path / "cancercast.toml").analyses["plan"].methods == ("published",)
    assert (tmp_path / "data/counts.csv").read_text() == "mine"
    assert "already exists" in cancercast("init", tmp_path).err


@pytest.mark.parametrize("command", ["check", "build"])
def test_one_run_names_every_unreadable_file(tmp_path, command):
    done = cancercast(command, write_project(tmp_path, {"a.csv": "x,y\n1,2\n", "b.xlsx": "PK\x03\x04"}))
    assert done.code == 1
    assert all(name in done.err for name in ("a.csv", "b.xlsx"))


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["build", "{}"], 1, "has no data folder"),
        (["sql", "select 1", "{}"], 1, "Run `cancercast build` first"),
        (["demo", "{}"], 1, "never overwrites"),
        (["init", "{}", "--preset", "lou2022"], 1, "Did you mean 'luo2022'?"),
        (["methods", "nordpread"], 1, "Did you mean 'nordpred'?"),
        (["build", "{}", "--jobs", "0"], 2, "--jobs"),
        (["biuld"], 2, "build"),
    ],
)
def test_refusals_and_wrong_usage(tmp_path, arguments, code, words):
    (tmp_path / "thesis.txt").write_text("mine")
    done = cancercast(*(argument.format(tmp_path) for argument in arguments))
    assert (done.code, done.out) == (code, "")
    assert words in done.err
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.txt"]


@pytest.mark.parametrize("name", METHODS)
def test_methods_lists_each_method_and_explains_its_options(name):
    listing, alone = (" ".join(cancercast("methods", *more).out.split()) for more in ([], [name]))
    assert f"{name} " in listing
    for key, field in METHODS[name].options.model_fields.items():
        assert f"{key}=" in listing
        assert f"{key} = " in alone
        assert field.description.split()[-1] in alone
