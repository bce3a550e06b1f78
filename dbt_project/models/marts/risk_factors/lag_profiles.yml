version: 2

models:
  - name: lag_profiles
    description: >-
      How well each searched lag fits, on the same cells and with the same knots.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, method, age_from, covariate, lag)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || method || age_from || covariate || lag
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - name: age_from
        data_type: integer
        description: >-
          The youngest age of the fit, which tells age strata apart.
      - name: covariate
        data_type: varchar
        description: >-
          Its name, such as `tar_exposure`, `screening_participation` or `psa_rate`.
      - name: lag
        data_type: integer
        description: >-
          Years from the covariate to the rate.
      - name: deviance
        data_type: double
        description: >-
          The Poisson deviance; the residual sum of squares for `lagged_consumption`.
      - name: is_chosen
        data_type: boolean
        description: >-
          Whether the projection uses this lag.
