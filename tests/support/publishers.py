"""Synthetic files in publishers' layouts."""

from support.input_files import as_text

WHO_DEATHS = ["Country", "Admin1", "SubDiv", "Year", "List", "Cause", "Sex", "Frmat", "IM_Frmat"]
WHO_DEATHS += [f"Deaths{n}" for n in range(1, 27)] + [f"IM_Deaths{n}" for n in range(1, 5)]
WHO_PEOPLE = ["Country", "Admin1", "SubDiv", "Year", "Sex", "Frmat", *(f"Pop{n}" for n in range(1, 27)), "Lb"]
WPP = "SortOrder,LocID,Notes,ISO3_code,LocTypeName,Location,VarID,Variant,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan"
WPP = [*WPP.split(","), "PopMale", "PopFemale", "PopTotal"]


def who_columns(fives, unknown=0):
    """WHO's 26 columns in format 02, from 18 groups of five years."""
    fives = [int(count) for count in fives]
    return [
        sum(fives) + unknown,
        fives[0] // 2,
        fives[0] - fives[0] // 2,
        "",
        "",
        "",
        *fives[1:],
        "",
        "",
        unknown,
    ]


def who_row(cause, columns, country=4220, year=2015, kind="104", sex=1, form="02", part=("", "")):
    return [country, *part, year, kind, cause, sex, form, "08", *columns, 0, "", "", ""]


def who_file(rows):
    return as_text([WHO_DEATHS, *rows])


def wpp_row(year, age, male, female, code=578, place="Norway", variant="Medium"):
    thousands = (f"{size / 1000:.3f}" for size in (male, female, male + female))
    return [1, code, "", "", "", place, 2, variant, year, year + 0.5, age, 0, 5, *thousands]


def wonder_file(
    groupings, values, rows, parameters=(), messages=(), dataset="Underlying Cause of Death, 1999-2020"
):
    """Each row has a label for each grouping, or None in a total, and then its values."""
    lines = ["\t".join(['"Notes"', *(f'"{name}"\t"{name} Code"' for name in groupings), *values])]
    for row in rows:
        labels = row[: len(groupings)]
        pairs = (label if isinstance(label, tuple) else (label, label) for label in labels)
        cells = ["\t" if label is None else f'"{label}"\t"{code}"' for label, code in pairs]
        lines.append(
            "\t".join(['"Total"' if None in labels else "", *cells, *map(str, row[len(groupings) :])])
        )
    notes = [
        "---",
        f"Dataset: {dataset}",
        "Query Parameters:",
        *parameters,
        f"Group By: {'; '.join(groupings)}",
    ]
    notes += ["Calculate Rates Per: 100,000", "---", "Query Date: Mar 2, 2024 9:08:05 AM", "---", *messages]
    return "\r\n".join([*lines, *(f'"{note}"' for note in notes), ""])
