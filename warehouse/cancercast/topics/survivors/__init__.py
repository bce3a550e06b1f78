"""Survival, prevalence, treatment delay and service volumes."""
