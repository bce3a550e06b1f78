version: 2

models:
  - name: int_mid_year_population
    description: The files' estimates and projection side by side, both at mid-year.
    data_tests:
      - unique:
          arguments:
            column_name: (region, sex, year, age_from)
      - not_null:
          arguments:
            column_name: region || sex || year || age_from

  - name: int_supplied_population
    description: The files' estimates joined to their projection by each analysis's rule.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, sex, year, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || sex || year || age_from

  - name: int_interpolated_population
    description: The same, with gaps filled along birth cohorts.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, sex, year, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || sex || year || age_from

  - name: int_extended_population
    description: The same, carried to the horizon by cohort change.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, sex, year, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || sex || year || age_from

  - name: int_population_breaks
    description: One row per jump of a population between two years that neither its neighbours nor its cohorts explain.

  - name: int_population_slips
    description: One row per analysis, region and year in which a population breaks, with the worst break in words.
