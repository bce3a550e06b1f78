"""`cancercast build`."""

from cancercast.config.project_folder import ProjectFolder
from cancercast.display.printing import say, up_to_date
from cancercast.pipeline.cache.last_refresh import is_as_last_refreshed
from cancercast.progress import Progress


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
    from cancercast.cli.commands.build_summary import summarise_build
    from cancercast.pipeline.refresh import refresh

    summarise_build(project, refresh(project, Progress(), full, jobs, scheduler, report))


def insist_on_decisions(project: ProjectFolder) -> None:
    from cancercast.pipeline.findings import refuse_open_findings
    from cancercast.store.warehouse_file import open_read_only

    with open_read_only(project.warehouse) as connection:
        refuse_open_findings(connection)
