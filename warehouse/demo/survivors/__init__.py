"""The demo's inputs on survival, prevalence and treatment delay."""

from cancercast.warehouse.demo.part import Part

PART = Part()
