"""The rule against a reader who knows every sum, and solves them all at once."""

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import null_space

from cancercast.outputs.suppression import suppress
from cancercast.outputs.suppression.complements import Sums, hidden_cells
from cancercast.store.warehouse_file import open_read_only
from support.projects import Warehouse, count_rows, population_rows
from support.warehouse_files import QUICK, change_warehouse, drawn, with_warehouse

SITES = {"C33-34": 6e-4, "C32": 2e-5, "C67": 1e-4}
SETTINGS = f"""
[schemes.three.sites]
lung = "C33-34"
larynx = "C32"
bladder = "C67"
[analyses.plan]
{QUICK}scheme = "three"
ages = "40-79"
age_bands = ["40-49", "50-69", "70-79", "40-69"]
backtest = {{ hold_out = 2 }}
[analyses.other_bands]
{QUICK}scheme = "three"
sites = ["larynx", "bladder"]
ages = "40-79"
age_bands = ["45-79"]
"""
SERIES = "analysis, region, measure, site, sex"


def added(rows, column, name, **more):
    frame = pl.DataFrame(rows).with_columns(
        pl.lit(value).alias(key) for key, value in {column: name, **more}.items()
    )
    return frame.group_by(pl.exclude("count"), maintain_order=True).agg(pl.sum("count")).to_dicts()


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    """A nation and its two states, observed to the middle of a period. `warehouse.marts` has the true counts."""
    states = ("North", "South")
    rows = [
        row
        for state in states
        for code, level in (*SITES.items(), ("C25", 2e-4))
        for row in count_rows(code, state, range(2015, 2022), level=level, icd10=code)
    ]
    counts = drawn(rows, 3)
    counts += added(counts, "site", "All cancers", icd10="C00-97")
    counts = [row for row in counts if row["site"] != "C25"]
    people = [row for state in states for row in population_rows(state, range(2015, 2030))]
    people += [
        row | {"region": "Nation", "population": 2 * row["population"]}
        for row in people
        if row["region"] == "North"
    ]
    files = {"counts.csv": counts + added(counts, "region", "Nation"), "people.csv": people}
    with open_read_only(
        with_warehouse(tmp_path_factory.mktemp("states"), files, SETTINGS) / "warehouse.duckdb"
    ) as connection:
        suppress(connection, 5)
        yield Warehouse(connection)


def worked_out(warehouse, is_hidden):
    """The small counts that follow from the shown ones, each taken as a sum of the states' finest cells."""
    query = """select region, site, sex, age_from, age_to, year_start, year_end, true_rows.count, {} as is_hidden
        from {} as true_rows join {} as shown using ({}, age_from, age_to, year_start, year_end)"""
    by_age = "(select *, year as year_start, year as year_end from {}marts.observed_by_age)"
    rows = pl.concat(
        warehouse.connection.execute(
            query.format(is_hidden, table.format("warehouse."), table.format(""), SERIES)
        ).pl()
        for table in ("{}marts.observed", by_age)
    )
    exposed = 0
    for years in (range(2015, 2020), range(2020, 2022)):
        part = rows.filter(pl.col("year_start").is_in(list(years)))
        region, site, sex, age, year = (
            axis.ravel()
            for axis in np.meshgrid(
                ["North", "South"],
                ["lung", "larynx", "bladder", "other"],
                ["male", "female"],
                range(40, 80, 5),
                years,
            )
        )
        sums = np.array(
            [
                ((region == row[0]) | (row[0] == "Nation"))
                & ((site == row[1]) | (row[1] == "all_cancers"))
                & ((sex == row[2]) | (row[2] == "persons"))
                & (age >= row[3]) & (age <= row[4]) & (year >= row[5]) & (year <= row[6])
                for row in part.rows()
            ],
            dtype=float,
        )  # fmt: skip
        shown = sums[~part["is_hidden"].to_numpy()]
        freedom = sums[part["count"].to_numpy() < 5] @ null_space(shown.T @ shown, rcond=1e-11)
        exposed += int((np.linalg.norm(freedom, axis=1) < 1e-6).sum())
    return exposed


def test_no_small_count_follows_from_the_rest(warehouse):
    assert worked_out(warehouse, "true_rows.count < 5") > 50
    assert worked_out(warehouse, "shown.count is null") == 0
    assert warehouse.value("select avg(is_suppressed::int) from marts.observed where age_band = 'all'") < 0.3


def test_no_mart_shows_a_small_count(warehouse):
    columns = warehouse.rows(
        """select schema_name || '.' || table_name, column_name from duckdb_columns() where database_name = 'memory'
        and (column_name like '%count' or column_name in ('cases', 'deaths'))"""
    )
    assert len(columns) > 15
    for table, column in columns:
        assert (
            warehouse.value(f"select count(*) from {table} where {column} < 5 or {column} % 1 != 0") == 0
        ), table


def test_a_hidden_row_has_no_rate_or_limit_and_a_shown_one_is_only_rounded(warehouse):
    figures = "count, count_lower, count_upper, crude_rate, asr, asr_lower, asr_upper"
    assert warehouse.column(
        f"select distinct coalesce({figures}) from marts.observed where is_suppressed"
    ) == [None]
    pairs = warehouse.rows(
        f"""select shown.count, true_rows.count, shown.asr, true_rows.asr from marts.observed as shown
        join warehouse.marts.observed as true_rows using ({SERIES}, age_band, year_start, year_end)
        where not is_suppressed and not is_coarsened"""
    )
    assert pairs
    assert all(
        count == round(true) and asr == float(f"{true_asr:.3g}") for count, true, asr, true_asr in pairs
    )


@pytest.mark.parametrize(
    ("table", "rests_on", "figure"),
    [
        (
            "marts.change",
            "age_band = hidden.age_band and base_year_start = first and length = 5",
            "count_change_percent",
        ),
        ("marts.ranks", "age_band = hidden.age_band and base_year_start = first and length = 5", "base_rank"),
        (
            "marts.decomposition",
            "age_band = hidden.age_band and base_year_start = first and length = 5",
            "change",
        ),
        (
            "marts.backtests",
            "hidden.age_band = 'all' and year_start = first and period_years = length",
            "error",
        ),
        (
            "marts.projections",
            "age_band = hidden.age_band and first between year_start and year_end and length = 1",
            "asr",
        ),
        (
            "marts.projection_totals",
            "age_band = hidden.age_band and first >= year_start and length = 1",
            "count",
        ),
        ("history.observed", "year = first", "asr"),
        (
            "history.projections",
            "hidden.age_band = 'all' and first between year_start and year_end and length = 1",
            "count",
        ),
    ],
)
def test_what_rests_on_a_hidden_count_is_hidden(warehouse, table, rests_on, figure):
    same = " and ".join(f"hidden.{name} = row.{name}" for name in SERIES.split(", "))
    rests_on = rests_on.replace("age_band = hidden", "row.age_band = hidden")
    found = warehouse.column(
        f"""select distinct {figure} from {table} as row
        join (select {SERIES}, age_band, year_start as first, period_years as length from marts.observed
            where is_suppressed) as hidden on {same} and {rests_on}"""
    )
    assert found == [None]


def test_a_rate_that_is_carried_forward_does_not_give_its_years_away(warehouse):
    assert warehouse.column(
        f"""select distinct rate from marts.projections_by_age
        semi join (from marts.observed_by_age where is_suppressed) using ({SERIES}, age_group)"""
    ) == [None]


def test_a_constant_rate_is_hidden_when_one_of_its_years_is(warehouse):
    assert warehouse.column(
        f"""select distinct asr from marts.projections
        semi join (from marts.observed where is_suppressed and year_start = 2019) using ({SERIES}, age_band)"""
    ) == [None]


def test_every_mart_and_column_is_classified(demo_project):
    """A new one needs an entry in its topic's suppression.py, or in outputs/suppression."""
    unknown = []
    with open_read_only(demo_project / "warehouse.duckdb") as connection:
        suppress(connection, 5, unknown.append)
        for (view,) in connection.execute(
            "select schema_name || '.' || view_name from duckdb_views() where database_name = 'memory' and not internal"
        ).fetchall():
            connection.execute(f"select max(columns(*)) from {view}")
    assert unknown == []


def test_what_the_rule_does_not_know_is_withheld(project):
    change_warehouse(
        project,
        """create table marts.newer as select 2 as count;
        alter table marts.observed add column secret int default 3;
        alter table marts.dim_sites add column count int default 3;
        insert into audit.findings (message) values ('a.csv: 3 cases of unknown sex in 2019')""",
    )
    warnings = []
    with open_read_only(project / "warehouse.duckdb") as connection:
        suppress(connection, 5, warnings.append)
        shown = Warehouse(connection)
        assert shown.column("select secret from marts.observed union select count from marts.dim_sites") == [
            None
        ]
        assert "a.csv: [hidden] cases of unknown sex in 2019" in shown.column(
            "select message from audit.findings"
        )
        for table in ("marts.newer", "core.counts"):
            with pytest.raises(Exception, match="does not exist"):
                connection.execute(f"from {table}")
    assert [warning.split()[0] for warning in warnings] == [
        "marts.dim_sites.count",
        "marts.newer",
        "marts.observed.secret",
    ]


def test_a_warning_does_not_give_a_hidden_year_as_a_share_or_a_rate(project):
    change_warehouse(
        project,
        """update marts.observed set count = 2 where site = 'larynx' and year_start = 2019 and period_years = 1;
        insert into audit.findings (analysis, rule, message) values
            ('plan', 'mine', '2019 is 7% of the years before. With it, the count changes by -18%'),
            ('plan', 'mine', 'in 1999, 12% is imputed, and a rate is 12,000 per 100,000')""",
    )
    with open_read_only(project / "warehouse.duckdb") as connection:
        suppress(connection, 5)
        assert Warehouse(connection).column(
            "select message from audit.findings where rule = 'mine' order by 1"
        ) == [
            "2019 is [hidden]% of the years before. With it, the count changes by [hidden]%",
            "in 1999, 12% is imputed, and a rate is [hidden] per 100,000",
        ]


@given(st.lists(st.sampled_from([0, 1, 4, 5, 9, 40, 300]), min_size=36, max_size=36))
def test_in_any_table_with_margins_no_small_cell_is_fixed(values):
    table = np.reshape(values, (3, 3, 4)).astype(float)
    for axis in range(3):
        table = np.concatenate([table, table.sum(axis, keepdims=True)], axis)
    places = np.arange(table.size).reshape(table.shape)
    lines = [
        line for axis in range(3) for line in np.moveaxis(places, axis, -1).reshape(-1, table.shape[axis])
    ]
    sums = Sums(
        np.array([line[-1] for line in lines]),
        np.concatenate([np.full(len(line) - 1, place) for place, line in enumerate(lines)]),
        np.concatenate([line[:-1] for line in lines]),
    )
    counts = table.ravel()
    hidden = hidden_cells(counts, sums, 5)
    matrix = np.zeros((len(lines), table.size))
    matrix[sums.sum_of_part, sums.part], matrix[np.arange(len(lines)), sums.total] = 1, -1
    assert hidden[counts < 5].all()
    assert hidden.any() == (counts < 5).any()
    if hidden.any():
        assert (np.linalg.norm(null_space(matrix[:, hidden]), axis=1)[counts[hidden] < 5] > 1e-9).all()


def test_a_cell_that_only_several_sums_together_fix_gets_cover():
    # Every row and column has two hidden cells or more, yet the one that bridges the two squares is fixed.
    table = np.array([[4, 4, 4, 50], [4, 4, 50, 50], [50, 50, 4, 4], [50, 50, 4, 4]], dtype=float)
    counts = np.concatenate([table.ravel(), table.sum(1), table.sum(0)])
    places = np.arange(16).reshape(4, 4)
    sums = Sums(
        np.arange(16, 24), np.repeat(np.arange(8), 4), np.concatenate([places.ravel(), places.T.ravel()])
    )
    assert hidden_cells(counts, sums, 5).sum() > 9
