version: 2

models:
  - name: dim_years
    description: >-
      One row per year, observed or projected.
    data_tests:
      - unique:
          arguments:
            column_name: year
      - not_null:
          arguments:
            column_name: year
    columns:
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - name: first_day
        data_type: date
        description: 1 January of the year, for tools whose time axis needs a date.
      - name: decade
        data_type: varchar
        description: The decade, such as `2030s`.
