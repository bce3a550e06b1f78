"""One module per layout. The first in the registry that recognises a table reads it, so tidy comes last."""

from cancercast.ingest.layouts import (
    abs_population,
    aihw_acim,
    aihw_book,
    risk_factors,
    smoking_histories,
    survivors,
    tidy,
)

LAYOUTS = (
    *survivors.LAYOUTS,
    *smoking_histories.LAYOUTS,
    *risk_factors.LAYOUTS,
    aihw_book.LAYOUT,
    aihw_acim.LAYOUT,
    abs_population.LAYOUT,
    tidy.LAYOUT,
)
