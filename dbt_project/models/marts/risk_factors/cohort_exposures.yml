version: 2

models:
  - name: cohort_exposures
    description: >-
      Each covariate by year of birth, which is what future cohort effects can follow.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, covariate, scenario, sex, birth_year)
      - not_null:
          arguments:
            column_name: analysis || region || covariate || scenario || sex || birth_year
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - name: covariate
        data_type: varchar
        description: >-
          Its name, such as `tar_exposure`, `screening_participation` or `psa_rate`.
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: birth_year
        data_type: integer
        description: >-
          The cohort's year of birth.
      - name: value
        data_type: double
        description: >-
          Its mean over ages 20 to 49, future years included, in the units of marts.exposures.
