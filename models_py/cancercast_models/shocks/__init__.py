"""Odd years, lasting steps and the pandemic, found in each series' yearly level before any method sees it.

Axes: S series, T years, K hypotheses.
"""
