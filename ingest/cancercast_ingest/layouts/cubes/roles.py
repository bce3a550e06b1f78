"""Tell which of a cube's dimensions is the region, the sex, the age and so on."""

import re
from dataclasses import replace

from cancercast_ingest.layouts.cubes.cube import Dimension
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import IGNORE, heading_key
from cancercast_ingest.words import is_word, plain

STATISTIC = "statistic"
# Each is tried on a heading's plain code, and then on its name.
_HEADINGS = {
    "region": r"geo|ref area|reference area|geopolitical entity.*|geographic area|(asgs|lga) \d+",
    "sex": r"sex|gender|genre",
    "age_group": r"age( (class|groups?|at .*|au .*))?|groupe? d age",
    "site": r"icd ?10|.*\bcauses? (of|de) de(ath|ces).*|death cause|.*classification of diseases.*|.*\bcancers?\b.*",
    STATISTIC: r"unit( of)?( measure)?|measure|indicator|indic .*"
    r"|characteristics|caracteristiques|statistics?|data type",
}
_SETTABLE = {"region": "region", "sex": "sex", "age_group": "age_group", "year": "year", "site": "site"}
_SETTABLE |= {"icd10": "site", "measure": STATISTIC, IGNORE: IGNORE}


def with_roles(context: Context, dimensions: list[Dimension]) -> list[Dimension]:
    """Those left with no role are further dimensions. The settings' `columns` come first."""
    hinted = {heading_key(heading): _SETTABLE.get(name) for heading, name in context.hints.columns.items()}
    roles = [next((hinted[key] for key in one.keys if key in hinted), None) for one in dimensions]
    for guess in (_by_format, _by_code, _by_name):
        for position, dimension in enumerate(dimensions):
            role = guess(dimension)
            if roles[position] is None and (role == STATISTIC or role not in roles):
                roles[position] = role
    return [replace(one, role=role) for one, role in zip(dimensions, roles, strict=True) if role != IGNORE]


def _by_format(dimension: Dimension) -> str | None:
    return dimension.role


def _by_code(dimension: Dimension) -> str | None:
    return role_named(dimension.heading.code)


def _by_name(dimension: Dimension) -> str | None:
    return role_named(dimension.heading.name)


def role_named(heading: str) -> str | None:
    for role, pattern in _HEADINGS.items():
        if re.fullmatch(pattern, plain(heading)) or (role != STATISTIC and is_word(heading, role)):
            return role
    return None
