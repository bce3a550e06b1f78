"""`cancercast status`: whether the warehouse still matches the files, the settings and the software."""

from cancercast.config.project_folder import ProjectFolder
from cancercast.display.printing import say
from cancercast.outputs.report.writing import report_is_current
from cancercast.pipeline.refresh import current_inputs
from cancercast.settings import load_settings
from cancercast.store.history.recording import build_ids, describe_build, inputs_of
from cancercast.store.warehouse_file import open_known_format


def run(project: ProjectFolder) -> None:
    now = current_inputs(project, load_settings(project.settings))
    if not project.warehouse.exists():
        say(f"Not built yet. Input files: {len(now.files)}. Run `cancercast build`.", "bold")
        return
    with open_known_format(project.warehouse) as connection:
        latest = build_ids(connection)[-1]
        say(f"{project.warehouse} holds {describe_build(connection, latest)}.")
        for measure, year in connection.execute(
            "select measure, max(year) from history.observed where build_id = ? group by all order by all",
            [latest],
        ).fetchall():
            say(f"Its {measure} is observed to {year}.")
        changes = now.changes_since(inputs_of(connection, latest))
    if not changes:
        say("It is up to date.", "bold")
        if project.report.exists() and not report_is_current(project):
            say(f"{project.report} is not. Run `cancercast report` to write it again.", "bold")
        return
    say("It is stale:", "bold")
    for line in changes.lines():
        say(f"  {line}")
    say("Run `cancercast build` to refresh it.")
