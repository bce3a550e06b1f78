"""ICD-10 text into sets of codes."""

import pytest

from support.projects import count_rows, harmonised, population_rows


def codes(first, last=None):
    """Four-character codes from one to another, as the model numbers them."""
    first, last = (
        (1000 if code[0] == "D" else 0) + int(code[1:].replace(".", "")) for code in (first, last or first)
    )
    return set(range(first, last + 1))


SETS = {
    "C34": codes("C34.0", "C34.9"),
    "c340": codes("C34.0"),
    "C18–C20": codes("C18.0", "C20.9"),
    "C18 - 20; C26.0": codes("C18.0", "C20.9") | codes("C26.0"),
    "C18 to C20 and 26": codes("C18.0", "C20.9") | codes("C26.0", "C26.9"),
    "D47.3-5": codes("D47.3", "D47.5"),
    "C92.3–C92.6, D45": codes("C92.3", "C92.6") | codes("D45.0", "D45.9"),
    "C97-D09": codes("C97.0", "D09.9"),
    "C47+C49": codes("C47.0", "C47.9") | codes("C49.0", "C49.9"),
    "C33/C34": codes("C33.0", "C34.9"),
    "C00-96/C44": codes("C00.0", "C96.9") - codes("C44.0", "C44.9"),
    "C74–C75, excluding C75.1–C75.3": codes("C74.0", "C75.9") - codes("C75.1", "C75.3"),
    "C56 (all histologies) and C57.0": None,
    "C20-18": None,
    "I21": None,
    "C34.10": None,
    "162": None,
}


@pytest.fixture(scope="module")
def parsed():
    sites = [
        row for place, text in enumerate(SETS) for row in count_rows(f"s{place}", years=[2019], icd10=text)
    ]
    warehouse = harmonised(
        {"counts.csv": sites, "people.csv": population_rows()}, '[analyses.a]\nscheme = "source"'
    )
    found = warehouse.lookup("select site_label, codes::text from staging.int_source_sites")
    bits = {text: found.get(f"s{place}") for place, text in enumerate(SETS)}
    return {text: {at for at, bit in enumerate(bits[text]) if bit == "1"} for text in SETS if bits[text]}


@pytest.mark.parametrize("text", SETS)
def test_text_is_a_set_of_codes_or_nothing(parsed, text):
    assert parsed.get(text) == SETS[text]
