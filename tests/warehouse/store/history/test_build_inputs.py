import pytest

from cancercast.settings import checked
from cancercast.store.history.build_inputs import BuildInputs


def changes(old, new):
    old, new = (BuildInputs.of({}, checked(given, "test").in_full()) for given in (old, new))
    return new.changes_since(old).lines()


def test_files_are_compared_by_name_and_content_and_not_by_date(tmp_path):
    for name, text in {"one": "1", "copy of one": "1", "two": "2"}.items():
        (tmp_path / name).write_text(text)

    def of(**files):
        return BuildInputs.of(
            {name: tmp_path / file for name, file in files.items()}, checked({}, "test").in_full()
        )

    assert not of(x="copy of one").changes_since(of(x="one"))
    assert of(x="two", y="one").changes_since(of(x="one", z="one")).lines() == [
        "new file: y",
        "changed file: x",
        "removed file: z",
    ]


@pytest.mark.parametrize(
    ("new", "lines"),
    [
        ({"standard": "segi"}, []),
        ({"standard": "who2000"}, ['setting analyses.a.standard: "segi" to "who2000"']),
        ({"observed_to": {"incidence": 2017}}, ["setting analyses.a.observed_to.incidence: unset to 2017"]),
        (
            {"measures": ["incidence", "mortality"]},
            ['setting analyses.a.measures: unset to ["incidence", "mortality"]'],
        ),
        ({"models": {"auto": {"borrow": False}}}, None),
    ],
)
def test_settings_are_compared_by_what_they_mean(new, lines):
    found = changes({"analyses": {"a": {}}}, {"analyses": {"a": new}})
    assert found == lines if lines is not None else found[0].startswith("setting analyses.a.models.auto")


def test_the_order_of_file_patterns_counts():
    first, second = {"*": {"site": "lung"}}, {"b*": {"site": "liver"}}
    assert changes({"files": first | second}, {"files": second | first}) == ["setting files: reordered"]
