"""`cancercast publish`: the marts to PostgreSQL."""

from importlib.util import find_spec

from cancercast.warehouse.errors import RefusedError
from cancercast.warehouse.printing import say
from cancercast.warehouse.progress import Progress
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.sharing.tables import released


def run(project: ProjectFolder, address: str, schema: str, suppress_below: int | None) -> None:
    if find_spec("psycopg") is None:
        raise RefusedError(
            "Publishing needs the PostgreSQL driver, which is in cancercast's `postgres` extra. "
            'Install it with: pip install "psycopg[binary]"'
        )
    if any(sign in str(project.root) for sign in ("postgres:", "postgresql:", "password=")):
        raise RefusedError("The address goes after --to, in quotes, and DIR is the project's folder.")
    from cancercast.warehouse.sharing.postgres.connecting import connected
    from cancercast.warehouse.sharing.postgres.swapping import swap

    progress = Progress()
    with released(project, suppress_below, progress.warn) as release, connected(address) as connection:
        with progress.step("Copying the marts") as detail:
            rows = swap(connection, release, schema, detail, progress.warn)
        where = f"schema {schema} of database {connection.info.dbname} on {connection.info.host}"
    say(f"Published {len(release.tables)} tables ({rows:,} rows) to {where}", "bold")
    for note in release.notes:
        say(note)
