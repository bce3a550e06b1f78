version: 2

models:
  - name: exposures
    description: >-
      Each covariate as the models get it, before any lag. A scenario has rows only for the covariates that it
      changes. Years and ages that are not known have no rows.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, covariate, scenario, sex, year, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || covariate || scenario || sex || year || age_from
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - name: covariate
        data_type: varchar
        description: >-
          Its name, such as `tar_exposure`, `screening_participation` or `psa_rate`.
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("age_group") }}'}
      - {name: age_from, data_type: integer, description: '{{ doc("age_from") }}'}
      - name: value
        data_type: double
        description: >-
          The mean over the group's single ages; 85 to 89 for the oldest.
          Shares are from 0 to 1, PSA is in tests per man a year, and tar in mg (or cigarettes) per person a day.
      - name: basis
        data_type: varchar
        description: >-
          `measured` (a file has data for the year), `rebuilt` (from other years) or `future` (by the analysis's rule).
      - name: assumptions
        data_type: varchar
        description: >-
          What was assumed in place of missing inputs.
