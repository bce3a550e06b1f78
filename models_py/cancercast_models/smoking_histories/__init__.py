"""Smoking over the lives of birth cohorts, and the lung cancer that it causes."""
