version: 2

sources:
  - name: raw
    tables:
      - name: earlier_block_checksums
        description: The checksums of the published warehouse, if this build may reuse its tables.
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
  - name: int_block_checksums
    description: For each analysis, region and measure, a checksum of all that the incremental models read.
    data_tests:
      - unique_key:
          arguments:
            columns: [analysis, region, measure]

  - name: int_unchanged_blocks
    description: The blocks whose rows the incremental models keep from the published warehouse.

  - name: int_latest_definitions
    description: The ICD-10 codes of each site in its last observed year.
    data_tests:
      - unique_key:
          arguments:
            columns: [analysis, region, measure, site]
