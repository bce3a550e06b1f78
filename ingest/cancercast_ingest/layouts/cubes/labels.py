"""Write the members of a cube's dimensions as the SQL reads them. A member with no entry is left out."""

import re
from collections import defaultdict
from collections.abc import Mapping

from cancercast_ingest.layouts.cubes.cube import Dimension, Term
from cancercast_ingest.shaping.ages import age_in, ageless
from cancercast_ingest.shaping.codes import icd10_in, is_other_cause
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.sexes import sex_labels
from cancercast_ingest.shaping.years import year_in
from cancercast_ingest.words import mentions

OPEN_ENDED = "Y_OPEN"  # whatever ages lie above the last that a year has
_PART_OF_A_YEAR = re.compile(r"\d{4}-?([QSMW]\d\d?|(?<=-)(0\d|1[0-2]))")
_NO_AGE_GROUP = re.compile(r"(?i)(median|average|mean) age|âge (médian|moyen)")
_REMAINDER = re.compile(r"(?i)_OTH\b|remainder of")

Members = Mapping[str, Term]


def regions(members: Members) -> dict[str, str]:
    """Of several with one name, such as Berlin the state and Berlin the district, the largest keeps it."""
    names = {text: re.sub(r" \(until \d{4} .*\)$", "", member.name) for text, member in members.items()}
    codes = defaultdict(list)
    for text, name in names.items():
        codes[name].append(members[text].code)
    return {
        text: name if members[text].code == min(codes[name], key=len) else f"{name} ({members[text].code})"
        for text, name in names.items()
    }


def sexes(members: Members) -> dict[str, str]:
    known = sex_labels([m.code for m in members.values()]) | sex_labels([m.name for m in members.values()])
    return {text: known.get(m.name) or known.get(m.code) or m.name for text, m in members.items()}


def years(context: Context, members: Members) -> dict[str, str]:
    whole = {text: m.code for text, m in members.items() if not _PART_OF_A_YEAR.fullmatch(m.code)}
    if members and not whole:
        raise context.place.error("has quarters or months, not years. Download the yearly table.")
    return {
        text: year.label if (year := year_in(code)) and year.day else code for text, code in whole.items()
    }


def ages(members: Members) -> dict[str, str]:
    return {text: _age(member) for text, member in members.items() if not _NO_AGE_GROUP.search(member.name)}


def _age(member: Term) -> str:
    """The name comes first, as not every office uses SDMX's codes: the ABS's A10 is 10-14."""
    if member.code == OPEN_ENDED or member.name.lower().startswith("open-ended"):
        return OPEN_ENDED
    for label in (re.sub(r"(?i)^(from|de) ", "", member.name), member.code):
        if (age := age_in(label)) and not age.rest:
            return age.label
        if word := ageless(label.partition(", ")[0]):
            return word
    if re.fullmatch(r"(?i)tous (les )?âges", member.name):
        return "Total"
    return member.name


def cancers(dimension: Dimension) -> dict[str, tuple[str, str | None]]:
    """The name and the ICD-10 codes of each cause that is a neoplasm."""
    found = {}
    for text, (code, name) in dimension.members.items():
        # In Eurostat's codes, C is the whole chapter and an underscore means "and".
        listed = "C00-C97" if code == "C" else code.replace("_", ", ")
        codes = icd10_in(listed) or icd10_in(name)
        is_cancer = codes or mentions(name, "cancer") or mentions(dimension.heading.name, "cancer")
        if is_cancer and not is_other_cause(codes or "") and not _REMAINDER.search(f"{code} {name}"):
            found[text] = (listed if name == code and codes else name, codes)
    return found
