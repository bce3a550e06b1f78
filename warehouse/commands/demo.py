"""`cancercast demo`: a synthetic project, built."""

from cancercast.warehouse.commands import build
from cancercast.warehouse.demo import REGION, write_demo
from cancercast.warehouse.errors import RefusedError
from cancercast.warehouse.printing import say
from cancercast.warehouse.project_folder import ProjectFolder

MARKER = ".cancercast-demo"


def run(project: ProjectFolder) -> None:
    marker = project.root / MARKER
    if marker.exists():
        say(f"{project.root} already holds a demo; its files are kept as they are.")
    elif project.root.exists() and any(project.root.iterdir()):
        raise RefusedError(
            f"{project.root} is not empty, and the demo never overwrites files. Name a new folder."
        )
    else:
        write_demo(project.root)
        marker.touch()
    build.run(project)
    say(f"\nAll of this is synthetic: {REGION} is invented, and so are its numbers.", "bold")
    say(f"Open {project.data} to see ordinary input files, and {project.settings} for the settings.")
