"""Text in CSV that a spreadsheet would run as a formula, quoted or not, gets an apostrophe in front."""

import re

FORMULA_START = r"^(\s*[-=+@]|[\t\r])"


def disarmed(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and re.match(FORMULA_START, value) else value
