"""Layouts of files on smoking, screening and testing."""

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.risk_factors import breastscreen, covariates, mbs, owid_smoking, relative_risks

LAYOUTS: tuple[Layout, ...] = (
    owid_smoking.LAYOUT,
    breastscreen.LAYOUT,
    mbs.LAYOUT,
    relative_risks.LAYOUT,
    covariates.LAYOUT,
)
