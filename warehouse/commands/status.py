"""`cancercast status`: whether the warehouse still matches the files, the settings and the software."""

from cancercast.warehouse.building.refresh import current_ingredients
from cancercast.warehouse.history.recording import build_ids, describe_build, ingredients_of
from cancercast.warehouse.printing import say
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.report.writing import report_is_current
from cancercast.warehouse.settings.loading import load_settings
from cancercast.warehouse.storage.publishing import open_own


def run(project: ProjectFolder) -> None:
    now = current_ingredients(project, load_settings(project.settings))
    if not project.warehouse.exists():
        say(f"Not built yet. Input files: {len(now.files)}. Run `cancercast build`.", "bold")
        return
    with open_own(project.warehouse) as connection:
        latest = build_ids(connection)[-1]
        say(f"{project.warehouse} holds {describe_build(connection, latest)}.")
        for measure, year in connection.execute(
            "select measure, max(year) from history.observed where build_id = ? group by all order by all",
            [latest],
        ).fetchall():
            say(f"Its {measure} is observed to {year}.")
        changes = now.changes_since(ingredients_of(connection, latest))
    if not changes:
        say("It is up to date.", "bold")
        if project.report.exists() and not report_is_current(project):
            say(f"{project.report} is not. Run `cancercast report` to write it again.", "bold")
        return
    say("It is stale:", "bold")
    for line in changes.lines():
        say(f"  {line}")
    say("Run `cancercast build` to refresh it.")
