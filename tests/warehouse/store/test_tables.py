import duckdb
import polars as pl
import pytest

from cancercast.store.tables import ROWS_AT_ONCE, Appender


@pytest.mark.parametrize("sizes", [[0], [0, 3, 0], [ROWS_AT_ONCE], [5, ROWS_AT_ONCE - 1, 7, ROWS_AT_ONCE, 2]])
def test_gathered_frames_arrive_whole_and_in_order(sizes):
    connection = duckdb.connect()
    appender, numbers, start = (
        Appender(connection),
        pl.DataFrame({"n": pl.int_range(sum(sizes), eager=True)}),
        0,
    )
    for size in sizes:
        appender.add("model.numbers", numbers.slice(start, size))
        start += size
    appender.finish()
    assert connection.table("model.numbers").pl().equals(numbers)
