"""Findings as lines to show, the few that need a decision first."""

from duckdb import DuckDBPyConnection

from cancercast.display.phrases import TO_DECIDE
from cancercast.errors import RefusedError
from cancercast.progress import Progress
from cancercast.store.quoting import literal
from cancercast.store.users_objects import RULE as USERS_OBJECTS

# So few take no more room than their count would.
_FEW = 5


def warnings_in(connection: DuckDBPyConnection, table: str, where: str = "true") -> list[str]:
    """Each message once, after the names of its analyses unless it holds for all of them."""
    rows = connection.execute(
        f"""select if(
                count(distinct analysis) in (0, (select count(*) from raw.analyses)),
                message,
                string_agg(distinct analysis, ', ' order by analysis) || ': ' || message)
            from {table} where {where} group by message
            order by min(analysis) nulls first, min(file_name), min(rule), message"""
    ).fetchall()
    return [message for (message,) in rows]


def report_findings(connection: DuckDBPyConnection, progress: Progress) -> None:
    """Those that need a decision, by rule and with the remedy; then the rest, counted."""
    for rule, remedy, years in connection.execute(
        f"""select rule, min(remedy), list(distinct year) from audit.findings
        where {TO_DECIDE} group by rule order by rule"""
    ).fetchall():
        lines = warnings_in(connection, "audit.findings", f"{TO_DECIDE} and rule = {literal(rule)}")
        if len(lines) > _FEW:
            lines[_FEW:] = [f"and {len(lines) - _FEW:,} more in audit.findings"]
        year = f", year = {years[0]}" if len(years) == 1 and years[0] else ""
        accept = f'Or accept it in the settings: [[acknowledge]] with rule = "{rule}"{year} and a reason.'
        progress.decide(rule.replace("_", " "), lines, f"{remedy}. {accept}")
    rest = f"not ({TO_DECIDE}) and rule != '{USERS_OBJECTS}'"
    others = warnings_in(connection, "audit.findings", rest)
    of_objects = warnings_in(connection, "audit.findings", f"rule = '{USERS_OBJECTS}'")
    for message in [*of_objects, *(others if len(others) <= _FEW else [])]:
        progress.warn(message)
    if len(others) > _FEW:
        for kind, count, rules in connection.execute(
            f"""select case severity when 'note' then 'worth knowing' when 'routine' then severity
                    else 'acknowledged' end as kind,
                count(distinct message), replace(string_agg(distinct rule, ', ' order by rule), '_', ' ')
            from audit.findings where {rest} group by kind order by kind desc"""
        ).fetchall():
            progress.note(f"{count:,} {kind}: {rules}")


def refuse_open_findings(connection: DuckDBPyConnection) -> None:
    if lines := warnings_in(connection, "audit.findings", TO_DECIDE):
        listed = "".join(f"\n  {line}" for line in lines[:_FEW]) + "\n  ..." * (len(lines) > _FEW)
        raise RefusedError(
            f"--strict: the warehouse is built, but findings that need a decision are open ({len(lines):,}):{listed}\n"
            "audit.findings has each one's rule and remedy. Mend them, or accept them under [[acknowledge]]."
        )
