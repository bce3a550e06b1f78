import duckdb
import jinja2
import pytest
from scipy import stats

from cancercast.config.dbt_files import DBT_PROJECT

MACROS = jinja2.Template((DBT_PROJECT / "macros/gamma_limits.sql").read_text()).module


@pytest.mark.parametrize("shape", [1, 1.3, 2, 3, 7.5, 40, 2000, 1e6])
def test_limits_equal_scipys_quantiles(shape):
    query = f"select {MACROS.gamma_lower('shape')}, {MACROS.gamma_upper('shape')} from (select ?::double as shape)"
    found = duckdb.connect().execute(query, [shape]).fetchone()
    assert found == pytest.approx(stats.gamma.ppf([0.025, 0.975], shape), rel=1e-5)
