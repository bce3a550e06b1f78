"""Whole schemas, compared."""

from polars.testing import assert_frame_equal


def tables_in(connection, schema, but=()):
    names = connection.execute(
        """select table_name from information_schema.tables
        where table_schema = ? and table_catalog = current_database()""",
        [schema],
    ).fetchall()
    return {
        name: connection.execute(f"from {schema}.{name} order by all").pl()
        for (name,) in names
        if name not in but
    }


def assert_same_tables(found, wanted):
    assert found.keys() == wanted.keys()
    assert wanted["projections"].height
    for name, rows in wanted.items():
        assert_frame_equal(found[name], rows, rel_tol=1e-7, abs_tol=1e-9)
