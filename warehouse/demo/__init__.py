"""A synthetic country with known true rates, written as ordinary input files. Nothing in it is real."""

from cancercast.warehouse.demo.country import REGION
from cancercast.warehouse.demo.project import write_demo
from cancercast.warehouse.demo.truth import true_rates

__all__ = ["REGION", "true_rates", "write_demo"]
