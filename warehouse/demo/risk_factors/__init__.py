"""The demo's inputs on smoking, screening and testing."""

from cancercast.warehouse.demo.part import Part

PART = Part()
