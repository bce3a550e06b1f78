"""`cancercast docs`: the data dictionary and the lineage of every table."""

from pathlib import Path

from cancercast.config.project_folder import ProjectFolder
from cancercast.display.printing import say
from cancercast.errors import RefusedError
from cancercast.outputs.dictionary import dictionary_page
from cancercast.progress import Progress
from cancercast.store.warehouse_file import open_known_format


def run(project: ProjectFolder, target: Path | None) -> None:
    target = target or project.root / "dictionary.html"
    if target.suffix.lower() not in (".html", ".htm"):
        raise RefusedError(f"--to {target}: name a file that ends in .html.")
    with open_known_format(project.warehouse) as connection, Progress().step("Reading the models"):
        page = dictionary_page(project, connection)
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(page, encoding="utf-8")
    say(f"Wrote {target}. Open it in a browser; it needs no network.", "bold")
