version: 2

sources:
  - name: raw
    database: "{{ 'project' if target.name == 'sandbox' else target.database }}"
    tables:
      - name: risk_factors
        description: One row per cell of a table of smoking, screening, testing or another covariate.
      - name: mbs_services
        description: One row per cell of a table of Medicare Benefits Schedule services.
      - name: relative_risks
        description: One row per cell of a table of smokers' relative risks.
      - name: analysis_covariates
        description: The covariates that each analysis's models and scenarios name, and the setting that names each.
  - name: model
    database: "{{ 'project' if target.name == 'sandbox' else target.database }}"
    tables:
      - name: exposures
        description: Each covariate as the models get it, by scenario, sex, year and five-year age group.
      - name: cohort_exposures
        description: The same as a mean over ages 20 to 49, by year of birth.
      - name: covariate_effects
        description: The coefficients of covariates.
      - name: lag_profiles
        description: The deviance at each lag that was searched.
      - name: attributable_deaths
        description: Deaths and the part of them that is attributed to smoking.
      - name: risk_factor_notes
        description: Why a series with relative risks has no attributable deaths.
