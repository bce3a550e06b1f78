"""Survival, prevalence and treatment delay."""
