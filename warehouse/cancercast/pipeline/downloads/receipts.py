"""What was downloaded, from where and when: a hidden file beside each download."""

import hashlib
from datetime import UTC, datetime
from pathlib import Path
from typing import Self

from pydantic import BaseModel, ValidationError

_SUFFIX = ".receipt"


class Receipt(BaseModel):
    url: str
    sha256: str
    fetched_at: datetime

    @classmethod
    def of(cls, file: Path) -> Self | None:
        try:
            return cls.model_validate_json(_beside(file).read_bytes())
        except (FileNotFoundError, ValidationError):
            return None

    @classmethod
    def write(cls, file: Path, url: str, sha256: str) -> None:
        receipt = cls(url=url, sha256=sha256, fetched_at=datetime.now(UTC).replace(microsecond=0))
        _beside(file).write_text(receipt.model_dump_json(indent=2), encoding="utf-8")


def downloaded_files(folder: Path) -> list[Path]:
    files = (
        receipt.with_name(receipt.name[1:].removesuffix(_SUFFIX)) for receipt in folder.glob(f".*{_SUFFIX}")
    )
    return sorted(file for file in files if file.exists())


def checksum(file: Path) -> str:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def _beside(file: Path) -> Path:
    return file.with_name(f".{file.name}{_SUFFIX}")
