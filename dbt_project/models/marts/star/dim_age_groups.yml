version: 2

models:
  - name: dim_age_groups
    description: >-
      One row per age group. Regions and measures may group ages differently.
    data_tests:
      - unique:
          arguments:
            column_name: age_group
      - not_null:
          arguments:
            column_name: age_group
    columns:
      - {name: age_group, data_type: varchar, description: '{{ doc("age_group") }}'}
      - name: age_label
        data_type: varchar
        description: A readable name, which no spreadsheet takes for a date.
      - name: age_order
        data_type: integer
        description: Its place from youngest to oldest, to sort the labels by.
      - {name: age_from, data_type: integer, description: '{{ doc("age_from") }}'}
      - {name: age_to, data_type: integer, description: '{{ doc("age_to") }}'}
