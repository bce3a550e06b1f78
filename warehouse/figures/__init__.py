"""Every chart, defined once as a query and a Vega-Lite specification, for the report and for saved figures."""
