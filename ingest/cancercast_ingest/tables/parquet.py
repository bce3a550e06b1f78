"""Read a Parquet file as a grid of text, with its column names as line 1."""

import io

import polars as pl

from cancercast_ingest.errors import Place
from cancercast_ingest.tables import limits
from cancercast_ingest.tables.table import SourceTable, column_name, trimmed


def read_parquet(content: bytes, place: Place) -> SourceTable:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        metadata = pq.read_metadata(io.BytesIO(content))
        limits.check_shape(metadata.num_rows, metadata.num_columns, place)
        unpacked = sum(metadata.row_group(group).total_byte_size for group in range(metadata.num_row_groups))
        limits.check_bytes(unpacked, place, "unpacked size")
        frame = pl.read_parquet(io.BytesIO(content))
    except (
        OSError,
        ValueError,
        pa.ArrowException,
        pl.exceptions.PolarsError,
        pl.exceptions.PanicException,
    ) as error:
        raise place.error("is a truncated or corrupt Parquet file. Download or save it again.") from error
    columns = {
        column_name(position): pl.concat([pl.Series([column.name]), _as_text(column)])
        for position, column in enumerate(frame)
    }
    return SourceTable(
        place, pl.DataFrame(columns).select(trimmed(pl.all())).with_row_index("line", offset=1)
    )


def _as_text(column: pl.Series) -> pl.Series:
    if column.dtype.is_nested() or column.dtype in (pl.Binary, pl.Duration):
        return pl.repeat(f"({column.dtype.base_type()})", column.len(), eager=True)
    if column.dtype == pl.Datetime:
        column = column.dt.date()
    return column.cast(pl.String)
