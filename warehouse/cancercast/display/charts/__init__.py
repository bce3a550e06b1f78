"""Vega-Lite specifications without data. Each reads the parameters `metric` and `unit`."""
