"""`cancercast docs`: the data dictionary and the lineage of every table."""

from pathlib import Path

from cancercast.warehouse.errors import RefusedError
from cancercast.warehouse.printing import say
from cancercast.warehouse.progress import Progress
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.sharing.dictionary import dictionary_page
from cancercast.warehouse.storage.publishing import open_own


def run(project: ProjectFolder, target: Path | None) -> None:
    target = target or project.root / "dictionary.html"
    if target.suffix.lower() not in (".html", ".htm"):
        raise RefusedError(f"--to {target}: name a file that ends in .html.")
    with open_own(project.warehouse) as connection, Progress().step("Reading the models"):
        page = dictionary_page(project, connection)
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(page, encoding="utf-8")
    say(f"Wrote {target}. Open it in a browser; it needs no network.", "bold")
