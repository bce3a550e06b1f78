"""Which sources to fetch. Downloads are inputs that may not be had again, so they are not kept with the work files."""

import os
from pathlib import Path

from cancercast.config.files import Download, InputSettings
from cancercast.config.project_folder import ProjectFolder
from cancercast.errors import RefusedError
from cancercast.pipeline.downloads.receipts import Receipt, checksum, downloaded_files
from cancercast.progress import Progress
from cancercast_ingest.folder import is_input_name


def fetch_sources(
    project: ProjectFolder, settings: InputSettings, progress: Progress, again: bool = False
) -> dict[str, str]:
    """Download the sources that are not there yet, or all of them `again`.

    Gives "new", "changed" or "unchanged" for each that was downloaded.
    """
    folder = project.data / "downloads"
    for file in downloaded_files(folder):
        if file.name not in settings.sources:
            progress.warn(
                f"{_shown(file)} is no longer in [sources], but is still read. Delete it if it is not wanted."
            )
    outcomes, problems = {}, []
    for name, source in settings.sources.items():
        try:
            if not is_input_name(name):
                raise RefusedError(
                    f"sources.{name!r}: a file of this name is never read. Name it like deaths.csv."
                )
            if again or not _is_at_hand(folder / name, source):
                outcomes[name] = _fetch(folder / name, source, progress)
        except RefusedError as error:
            problems.append(str(error))
    if problems:
        raise RefusedError("\n\n".join(problems))
    return outcomes


def _shown(file: Path) -> str:
    return f"data/downloads/{file.name}"


def _is_at_hand(file: Path, source: Download) -> bool:
    """A file with no receipt was put there by the user, as on a computer with no connection."""
    if not file.exists():
        return False
    receipt, found = Receipt.of(file), checksum(file)
    if found == source.sha256:
        return True
    if receipt and found != receipt.sha256:
        raise RefusedError(
            f"{_shown(file)} has changed since it was downloaded. To keep your changes, move it up into data/ and "
            "take it out of [sources]; to discard them, run `cancercast fetch`."
        )
    if receipt and receipt.url != source.url:
        return False
    if source.sha256:
        raise RefusedError(
            f"{_shown(file)} has the checksum {found}, not the sha256 in [sources]. Correct that, or run "
            "`cancercast fetch`."
        )
    return True


def _fetch(file: Path, source: Download, progress: Progress) -> str:
    from cancercast.pipeline.downloads.transfer import DownloadError, download

    file.parent.mkdir(parents=True, exist_ok=True)
    before = checksum(file) if file.exists() else None
    partial = file.with_name(f".{file.name}.{os.getpid()}.part")
    try:
        with progress.step(f"Downloading {file.name}") as detail:
            found = download(source.url, partial, detail)
            if source.sha256 not in (None, found):
                raise DownloadError(f"its checksum is {found}, not the sha256 in [sources]")
        partial.replace(file)
        Receipt.write(file, source.url, found)
    except DownloadError as error:
        kept = " The earlier copy is kept." if before else ""
        raise RefusedError(
            f"sources.{file.name!r}: could not download {source.url.partition('?')[0]}: {error}.{kept} "
            f"Check the settings and your connection, or save the file yourself as {_shown(file)}."
        ) from None
    finally:
        partial.unlink(missing_ok=True)
    return "new" if before is None else "unchanged" if before == found else "changed"
