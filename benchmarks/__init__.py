"""Measures speed and memory on synthetic data. `python -m benchmarks --help` lists the parts."""
