"""Layouts of files on smoking, screening and testing."""

from cancercast.ingest.layouts.layout import Layout
from cancercast.ingest.layouts.risk_factors import breastscreen, covariates, mbs, owid_smoking, relative_risks

LAYOUTS: tuple[Layout, ...] = (
    owid_smoking.LAYOUT,
    breastscreen.LAYOUT,
    mbs.LAYOUT,
    relative_risks.LAYOUT,
    covariates.LAYOUT,
)
