version: 2

models:
  - name: int_block_checksums
    description: For each analysis, region and measure, a checksum of all that the incremental models read.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure)
      - not_null:
          arguments:
            column_name: analysis || region || measure

  - name: int_unchanged_blocks
    description: The blocks whose rows the incremental models keep from the published warehouse.

  - name: int_latest_definitions
    description: The ICD-10 codes of each site in its last observed year.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site
