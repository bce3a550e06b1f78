"""Blocks as they would have stood in an earlier year, for back-tests."""

from dataclasses import replace

from cancercast_models.block import Block


def hold_out(block: Block, origin: int, last_year: int) -> Block | None:
    """The block fitted only up to `origin`, with its years and its total ending at `last_year`.

    Series with no year left are dropped, with the outputs that need them, so positions in `series` change.
    Drivers know only what they did at the origin. Returns None if no output or no year to project is left.
    """
    kept_years = block.years <= last_year
    years = block.years[kept_years]
    if not (years > origin).any():
        return None
    shortened = [
        replace(
            series,
            counts=series.counts[kept_years],
            fitted=series.fitted[kept_years] & (years <= origin),
            definition=series.definition[kept_years],
            drivers={name: known for name, one in series.drivers.items() if (known := one.known_at(origin))},
            scenarios={},
        )
        for series in block.series
    ]
    kept = [old for old, series in enumerate(shortened) if series.fitted.any()]
    positions = {old: new for new, old in enumerate(kept)}
    outputs = tuple(
        replace(output, members=tuple(positions[member] for member in output.members))
        for output in block.outputs
        if all(member in positions for member in output.members)
    )
    if not outputs:
        return None
    return replace(
        block,
        years=years,
        population={sex: people[kept_years] for sex, people in block.population.items()},
        series=tuple(shortened[old] for old in kept),
        outputs=outputs,
        total_from=origin + 1,
    )
