"""`cancercast build`."""

from cancercast.warehouse.building.receipt import is_as_last_refreshed
from cancercast.warehouse.printing import say, up_to_date
from cancercast.warehouse.progress import Progress
from cancercast.warehouse.project_folder import ProjectFolder


def run(
    project: ProjectFolder,
    full: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    report: bool = True,
) -> None:
    if not full and is_as_last_refreshed(project, report):
        say(up_to_date(project), "bold")
        return
    # These take longer to import than all of the above.
    from cancercast.warehouse.building.refresh import refresh
    from cancercast.warehouse.commands.build_summary import summarise_build

    summarise_build(project, refresh(project, Progress(), full, jobs, scheduler, report))
