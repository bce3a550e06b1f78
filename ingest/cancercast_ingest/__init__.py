"""Recognise an input file and load it, reshaped but not harmonised.

`tables` turns bytes into grids of text, `layouts` recognises what a grid holds, and `shaping` has the
steps that layouts share.
"""

from cancercast_ingest.errors import InputError
from cancercast_ingest.folder import dictionary_beside, list_input_files
from cancercast_ingest.hints import FileHints
from cancercast_ingest.kinds import SCHEMAS
from cancercast_ingest.load import read_file
from cancercast_ingest.loaded import LoadedFile, LoadedTable
from cancercast_ingest.tables.containers import check_size

__all__ = [
    "SCHEMAS",
    "FileHints",
    "InputError",
    "LoadedFile",
    "LoadedTable",
    "check_size",
    "dictionary_beside",
    "list_input_files",
    "read_file",
]
