"""The files as loaded: there is data, and every value is a possible number."""

from cancercast_checks.check import OUR_FAULT, Check
from cancercast_checks.patterns import PLACE
from cancercast_checks.rules import Agree, Between, Equals


def _cells_where(is_wrong: str, shown: str) -> str:
    """One row for the sound cells of each file, and one for each line with a wrong cell."""
    return f"""select {PLACE}, shown, wrong as value
        from (
            select file_id, min(part) as part, min(line) as line, min({shown}) as shown,
                count(*) filter (where {is_wrong}) as wrong
            from raw.cells
            group by file_id, case when {is_wrong} then (part, line) end)
        inner join raw.files using (file_id)"""


CHECKS = [
    Check(
        name="values_are_numbers",
        expects="every value is a number",
        query=_cells_where("value_kind = 'text'", "value_text"),
        names_row="{place}: {shown!r} is not a number",
        fix="Correct the cell. A hidden count can be written as <5 or n.p.",
        may_be_empty=True,
    ),
    Check(
        name="values_are_not_negative",
        expects="no value is negative",
        query=_cells_where("value < 0", "value"),
        names_row="{place}: {shown:g} is negative",
        fix="Correct the cell. A hidden count can be written as <5 or n.p.",
        may_be_empty=True,
    ),
    Check(
        name="has_counts_and_populations",
        expects="data/ holds both counts and populations",
        query="""select * exclude (tables), (
                select coalesce(': no rows with numbers in ' || string_agg(distinct file_name, ', '), '')
                from raw.file_tables inner join raw.files using (file_id) where file_tables.kind = tables) as empty
            from (
                select 'counts' as tables, 'counts of cases or deaths' as kind, count(value) as value from raw.counts
                union all select 'populations', 'populations', count(value) from raw.populations)""",
        names_row="no file has any {kind}{empty}",
        fix="Add them to data/. `cancercast init` writes templates with the headings to use.",
        rule=Between(1),
        follows=True,
    ),
    Check(
        name="files_key",
        expects="each file is loaded once, with a checksum",
        query="""select file_name, if(bool_and(len(sha256) = 64), count(*), null) as value
            from raw.files group by file_name""",
        names_row="{file_name}",
        fix=OUR_FAULT,
        rule=Equals(1),
        follows=True,
    ),
    Check(
        name="rows_reconcile_with_files",
        expects="every cell that was read is stored",
        query="""select file_name, coalesce(cells_read, 0) as cells_read, coalesce(cells_stored, 0) as cells_stored
            from raw.files
            left join (select file_id, sum(cells) as cells_read from raw.file_tables group by all) using (file_id)
            left join (select file_id, count(*) as cells_stored from raw.cells group by all) using (file_id)""",
        names_row="{file_name}: {cells_read} cells were read, and {cells_stored} stored",
        fix=OUR_FAULT,
        rule=Agree("cells_read", "cells_stored"),
        follows=True,
    ),
]
