"""Smoking histories of birth cohorts, and the lung cancer models that read them."""
