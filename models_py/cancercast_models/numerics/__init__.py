"""Numerical building blocks that the projection methods share."""
