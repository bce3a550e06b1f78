version: 2

sources:
  - name: history
    description: What earlier builds were made from, and what they observed and projected.
    tables:
      - name: builds
        description: One row per published build.
      - name: observed
        description: Each build's observed totals, by site, sex and year.
      - name: projections
        description: Each build's projections, for all ages together.

models:
  - name: int_latest_definitions
    description: The ICD-10 codes of each site in its last observed year.
    data_tests:
      - unique_key:
          arguments:
            columns: [analysis, region, measure, site]
