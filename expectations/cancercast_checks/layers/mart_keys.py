"""Each mart has one row for each value of its key. The keys are those that the dbt project declares."""

from collections.abc import Sequence
from dataclasses import dataclass

from cancercast_checks.check import OUR_FAULT, Check
from cancercast_checks.rules import Agree


@dataclass(frozen=True)
class MartKey:
    mart: str
    columns: Sequence[str]
    required: Sequence[str]  # those that may not be null


def key_check(key: MartKey) -> Check:
    is_whole = " and ".join(f"{column} is not null" for column in key.required)
    return Check(
        name=f"{key.mart}_key",
        expects=f"marts.{key.mart} has one row for each {', '.join(key.columns)}",
        query=f"""select sum(copies)::bigint as rows, count(*) filter (where {is_whole}) as keys
            from (select {", ".join(key.columns)}, count(*) as copies from marts.{key.mart} group by all)
            having rows > 0""",
        names_row=f"marts.{key.mart} has {{rows:,}} rows, and {{keys:,}} different keys with no part missing",
        fix=OUR_FAULT,
        rule=Agree("rows", "keys"),
        may_be_empty=True,
        follows=True,
    )
