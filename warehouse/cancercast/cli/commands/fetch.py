"""`cancercast fetch`: download every source again."""

from cancercast.config.project_folder import ProjectFolder
from cancercast.display.printing import say
from cancercast.errors import RefusedError
from cancercast.pipeline.downloads import fetch_sources
from cancercast.progress import Progress
from cancercast.settings import load_settings


def run(project: ProjectFolder) -> None:
    settings = load_settings(project.settings)
    if not settings.sources:
        raise RefusedError(
            f'{project.settings} has no sources to download. Add lines such as:\n\n    [sources]\n    "deaths.zip" = "https://..."'
        )
    outcomes = fetch_sources(project, settings, Progress(), again=True)
    for name, outcome in outcomes.items():
        say(f"{name}: {outcome}")
    if set(outcomes.values()) != {"unchanged"}:
        say("Run `cancercast build` to use them.", "bold")
