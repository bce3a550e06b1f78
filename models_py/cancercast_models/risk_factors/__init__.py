"""Covariates by single year of age and calendar year, from scattered observations."""
