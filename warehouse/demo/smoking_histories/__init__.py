"""The demo's inputs on smoking histories and lung cancer."""

from cancercast.warehouse.demo.part import Part

PART = Part()
