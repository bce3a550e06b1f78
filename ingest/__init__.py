"""Recognise an input file and load it, reshaped but not harmonised.

`tables` turns bytes into grids of text, `layouts` recognises what a grid holds, and `shaping` has the
steps that layouts share.
"""

from cancercast.ingest.errors import InputError
from cancercast.ingest.folder import list_input_files
from cancercast.ingest.hints import FileHints
from cancercast.ingest.kinds import SCHEMAS
from cancercast.ingest.load import read_file
from cancercast.ingest.loaded import LoadedFile, LoadedTable
from cancercast.ingest.tables.containers import check_size

__all__ = [
    "SCHEMAS",
    "FileHints",
    "InputError",
    "LoadedFile",
    "LoadedTable",
    "check_size",
    "list_input_files",
    "read_file",
]
