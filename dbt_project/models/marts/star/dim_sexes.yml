version: 2

models:
  - name: dim_sexes
    description: >-
      One row per sex.
    data_tests:
      - unique:
          arguments:
            column_name: sex
      - not_null:
          arguments:
            column_name: sex
    columns:
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: sex_label
        data_type: varchar
        description: A readable name.
