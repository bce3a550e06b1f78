"""A synthetic country with known true rates, written as ordinary input files. Nothing in it is real."""

from cancercast.demo.country import REGION
from cancercast.demo.project import write_demo
from cancercast.demo.truth import true_rates

__all__ = ["REGION", "true_rates", "write_demo"]
