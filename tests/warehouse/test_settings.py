import re

import pytest

from cancercast import RefusedError
from cancercast.cli.commands.init import STARTER
from cancercast.config.presets import PRESETS
from cancercast.settings import load_settings
from cancercast_models.methods.registry import METHODS


@pytest.fixture
def load(tmp_path):
    def load(content):
        path = tmp_path / "cancercast.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_settings(path)

    return load


def test_no_settings_is_one_default_analysis(tmp_path):
    ((name, analysis),) = load_settings(tmp_path / "cancercast.toml").analyses.items()
    assert (name, analysis.methods, analysis.standard, analysis.period_start % 5) == (
        "default",
        ("auto",),
        "segi",
        0,
    )


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("project_too = 2044", "analyses.a: unknown key 'project_too'. Did you mean 'project_to'?"),
        ('methods = ["nordpread"]', "Did you mean 'nordpred'?"),
        (
            'measures = ["incidense"]',
            "analyses.a.measures: unknown measure 'incidense'. Did you mean 'incidence'?",
        ),
        ('standard = "WHO"', "analyses.a.standard: unknown standard 'WHO'. Did you mean 'who2000'?"),
        ('scheme = "standrad"', "analyses.a.scheme: unknown scheme 'standrad'. Did you mean 'standard'?"),
        ('preset = "luo"', "Did you mean 'luo2022'?"),
        ('interval = "predictive"', "Did you mean 'prediction'?"),
        ("observed_to = { deaths = 2019 }", "unknown measure 'deaths'"),
        ('project_to = "soon"', "analyses.a.project_to: it should be a valid integer"),
        ("project_to = 25", "analyses.a.project_to: it should be greater than or equal to 1800, not 25"),
        ("observed_from = 2010\nobserved_to = 2000", "observed_from (2010) is after observed_to (2000)"),
        ('age_bands = ["old"]', "'old' is not a range of ages"),
        ("prevalence = true", "analyses.a.prevalence: this is not a switch"),
        ("backtest.hold_out = true", "this is not a switch"),
        ("methods = []", "analyses.a.methods"),
        ('prefer = ["new*"]', "That key goes at the top of the file"),
        ("models.apc_spline.dampng = 0.9", "unknown option of apc_spline 'dampng'. Did you mean 'damping'?"),
        ("models.apc_spline.damping = 2", "analyses.a.models.apc_spline: damping: it should be less than"),
        ('models.apc_spline.link = "logg"', "Did you mean 'log'?"),
        ('models.apc_spline.overrides = [{ site = "lung" }]', "Did you mean 'sites'?"),
        ("backtest = { holdout = 10 }", "Did you mean 'hold_out'?"),
        ("standard = segi", "is not valid TOML: Invalid value (at line 2"),
    ],
)
def test_a_wrong_setting_is_refused_with_the_nearest_right_one(load, setting, words):
    with pytest.raises(RefusedError, match=f"^cancercast.toml.*{re.escape(words)}"):
        load(f"[analyses.a]\n{setting}")


def test_a_key_outside_its_table_is_pointed_to_it(load):
    with pytest.raises(RefusedError, match=r"goes under a line such as \[analyses"):
        load("project_to = 2044")


def test_settings_that_notepad_renamed_are_not_passed_over(tmp_path):
    (tmp_path / "cancercast.toml.txt").write_text("")
    with pytest.raises(RefusedError, match="Rename"):
        load_settings(tmp_path / "cancercast.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_settings_as_windows_saves_them(load, encoding):
    assert load('[analyses."Québec"]\r\nsites = "lung"\r\n'.encode(encoding)).analyses["Québec"].sites == (
        "lung",
    )


def test_no_break_spaces_from_a_pasted_page_are_spaces(load):
    plain = '[analyses.a]\n  sites = ["lung", "Head and neck"] # two\nproject_to = 2044 \n'
    pasted = load(plain.replace(" ", "\N{NO-BREAK SPACE}"))
    assert pasted.analyses["a"].sites == ("lung", "Head and neck")
    assert pasted.in_full() == load(plain).in_full()


def test_keys_override_a_preset_one_by_one(load):
    analysis = load(
        '[analyses.a]\npreset = "luo2022"\nobserved_to = { incidence = 2019 }\nmodels.published.damping = 0.8'
    ).analyses["a"]
    assert analysis.observed_to == {"incidence": 2019, "mortality": 2019}
    options = analysis.model("published").choice("incidence", "brain", "male").options
    assert (options.damping, options.form, options.period_years) == (0.8, "ac", 5)


def test_overriding_one_measure_leaves_the_other_as_the_preset_has_it(load):
    analysis = load(
        '[analyses.a]\npreset = "myeloma2024"\nobserved_to.incidence = 2021\nbacktest.origins.mortality = 2000'
    ).analyses["a"]
    assert analysis.observed_to == {"incidence": 2021, "mortality": 2018}
    assert analysis.backtest.origins == {"incidence": (2003,), "mortality": (2000,)}


def test_later_overrides_win_and_a_new_method_starts_from_its_own_defaults(load):
    model = (
        load(
            """[analyses.a.models.mine]
        method = "apc_spline"
        damping = 0.9
        overrides = [
            { sex = "male", damping = 0.8 },
            { sites = ["Lung"], measure = "mortality", damping = 0.7 },
            { sites = ["testis"], method = "constant_rate" },
        ]"""
        )
        .analyses["a"]
        .model("mine")
    )
    series = [("incidence", "lung", "female"), ("incidence", "lung", "male"), ("mortality", "lung", "male")]
    assert [model.choice(*key).options.damping for key in series] == [0.9, 0.8, 0.7]
    assert model.choice("incidence", "testis", "male").options == METHODS["constant_rate"].options()


@pytest.mark.parametrize("preset", sorted(path.stem for path in PRESETS.glob("*.toml")))
def test_a_preset_is_only_settings_that_anyone_can_write(load, preset):
    own = re.sub(r"^(\[+)", r"\1analyses.a.", (PRESETS / f"{preset}.toml").read_text(), flags=re.MULTILINE)
    by_name = load(f'[analyses.a]\npreset = "{preset}"').analyses["a"]
    assert load(f"[analyses.a]\n{own}").analyses["a"].model_dump() == by_name.model_dump() | {"preset": None}
    assert (PRESETS / f"{preset}.txt").read_text().strip()


def test_every_commented_setting_of_a_new_project_is_valid(load):
    starter = (STARTER / "cancercast.toml").read_text()
    settings = load(re.sub(r"^# (?=\w+ = |\[)", "", starter, flags=re.MULTILINE))
    assert settings.analyses["plan"].project_to == 2044
    assert settings.files["lung_deaths*.csv"].measure == "mortality"
