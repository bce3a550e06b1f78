"""Recognise an input file and load it, reshaped but not harmonised."""
