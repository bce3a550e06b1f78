version: 2

models:
  - name: int_observed_summary
    description: >-
      Observed counts and rates of every output, band and period, with what the marts need for limits, risks
      and the split of change.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, age_band, period_years, year_start)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || age_band || period_years || year_start

  - name: int_projected_summary
    description: The same for projections.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, age_band, method, scenario, period_years, year_start)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || age_band || method || scenario || period_years || year_start

  - name: int_others_projections
    description: Someone else's projections, summed to our sites, sexes and ages.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, dataset, year)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || dataset || year
