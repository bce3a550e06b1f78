version: 2

models:
  - name: populations
    description: The populations behind each measure's rates, observed and future. It holds no totals.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, sex, year, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || measure || sex || year || age_from
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("age_group") }}'}
      - {name: age_from, data_type: integer, description: '{{ doc("age_from") }}'}
      - {name: age_to, data_type: integer, description: '{{ doc("age_to") }}'}
      - name: population
        data_type: double
        description: People at mid-year.
      - name: basis
        data_type: varchar
        description: >-
          `supplied`, `projection`, `rebased projection`, `interpolated`, or `cohort-change projection`, which
          cancercast assumes where the files have no future population.
