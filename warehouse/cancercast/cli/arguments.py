"""Arguments that several commands take."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class OutputFormat(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


Format = Annotated[OutputFormat, typer.Option("--format", "-f")]
Folder = Annotated[Path, typer.Argument(metavar="[DIR]", help="The project's folder.", file_okay=False)]
