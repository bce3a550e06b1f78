version: 2

models:
  - name: service_volumes
    description: >-
      Monthly MBS services against the same month in the reference years. One row per analysis, region and month.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, year, month)
      - not_null:
          arguments:
            column_name: analysis || year || month
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - name: service
        data_type: varchar
        description: >-
          The name of the list of items.
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - name: month
        data_type: integer
        description: >-
          From 1 to 12.
      - name: services
        data_type: double
        description: >-
          Services for all the items together.
      - name: is_reference
        data_type: boolean
        description: >-
          Whether the year is a reference year.
      - name: reference_services
        data_type: double
        description: >-
          The mean of the same month over the reference years that have it.
      - name: change_percent
        data_type: double
        description: >-
          100 x (services / reference_services - 1).
      - name: is_low
        data_type: boolean
        description: >-
          Whether the month falls short by more than the setting `shortfall`, and by more than chance.
      - name: disruption_start
        data_type: date
        description: >-
          The first day of the disruption that the month is in, if any. A disruption is two or more low months,
          with at most one other month between any two.
      - name: disruption_end
        data_type: date
        description: >-
          Its last day; null while the data end too soon to tell.
