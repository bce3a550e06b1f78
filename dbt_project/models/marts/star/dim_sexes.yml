version: 2

models:
  - name: dim_sexes
    description: >-
      One row per sex.
    data_tests:
      - unique_key:
          arguments:
            columns: [sex]
    columns:
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: sex_label
        data_type: varchar
        description: A readable name.
