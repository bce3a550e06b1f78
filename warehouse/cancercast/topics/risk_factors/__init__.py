"""Smoking, screening and testing as covariates, and the deaths attributable to smoking."""
