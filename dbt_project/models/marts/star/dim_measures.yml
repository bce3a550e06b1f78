version: 2

models:
  - name: dim_measures
    description: >-
      One row per measure.
    data_tests:
      - unique:
          arguments:
            column_name: measure
      - not_null:
          arguments:
            column_name: measure
    columns:
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - name: measure_label
        data_type: varchar
        description: What is counted, in words.
