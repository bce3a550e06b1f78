version: 2

models:
  - name: stg_files
    description: >-
      One row per file, with its place in `prefer`; lower wins. `omits_zeros` marks the layouts in which an absent
      cell is known to be zero, and `is_international` those that hold countries which nobody asked for.
    data_tests:
      - unique_key:
          arguments:
            columns: [file_id]

  - name: stg_rows
    description: One row per cell of the counts and population tables, with no null labels, and names for codes.
