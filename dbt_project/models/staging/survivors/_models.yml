version: 2

models:
  - name: stg_raw__survivor_analyses
    description: The analyses that ask for prevalence or treatment delay.

  - name: stg_raw__service_analyses
    description: The service volumes asked for.

  - name: stg_model__survival_fits
    description: How each series' survival was completed.

  - name: stg_model__treatment_delay
    description: Excess deaths and their limits.
