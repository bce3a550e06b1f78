version: 2

models:
  - name: stg_model__exposures
    description: Each covariate as the models get it, by scenario, sex, year and five-year age group.
