"""`cancercast demo`: a synthetic project, built."""

from cancercast.cli.commands import build
from cancercast.config.project_folder import ProjectFolder
from cancercast.demo import REGION, write_demo
from cancercast.display.printing import say
from cancercast.errors import RefusedError
from cancercast.topics.registry import TOPICS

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
        write_demo(project.root, [topic.demo for topic in TOPICS])
        marker.touch()
    build.run(project)
    say(f"\nAll of this is synthetic: {REGION} is invented, and so are its numbers.", "bold")
    say(f"Open {project.data} to see ordinary input files, and {project.settings} for the settings.")
