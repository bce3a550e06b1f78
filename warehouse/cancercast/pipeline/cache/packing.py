"""Results as bytes, and back."""

import io
import pickle
from typing import Any

import polars as pl

# A project folder may come from someone else, so unpacking builds these kinds of data and runs nothing else.
_ALLOWED = {
    "cancercast_ingest.loaded": {"LoadedFile", "LoadedTable"},
    __name__: {"_frame"},
}


def pack(value: object) -> bytes:
    buffer = io.BytesIO()
    _Packer(buffer, protocol=5).dump(value)
    return buffer.getvalue()


def unpack(packed: bytes) -> Any:
    return _Unpacker(io.BytesIO(packed)).load()


def _frame(packed: bytes) -> pl.DataFrame:
    return pl.read_ipc(io.BytesIO(packed))


class _Packer(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        if isinstance(value, pl.DataFrame):
            return _frame, (value.write_ipc(None, compression="zstd").getvalue(),)
        return NotImplemented


class _Unpacker(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if name not in _ALLOWED.get(module, ()):
            raise pickle.UnpicklingError(f"{module}.{name} is not data that cancercast keeps")
        return super().find_class(module, name)
