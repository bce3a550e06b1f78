version: 2

models:
  - name: dim_regions
    description: >-
      One row per region.
    data_tests:
      - unique:
          arguments:
            column_name: region
      - not_null:
          arguments:
            column_name: region
    columns:
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - name: is_sum_of_others
        data_type: boolean
        description: Whether its population is within 1% of all the other regions' together, as a nation's is of its states'. Leave it out when you add regions up.
