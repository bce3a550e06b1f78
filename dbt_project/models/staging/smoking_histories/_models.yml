version: 2

models:
  - name: stg_raw__smoking_histories
    description: One row per cell of a table of starting, quitting, intensity or death by smoking status.

  - name: stg_model__smoking_status
    description: The generator's shares of never, current and former smokers, by scenario, birth year and age.
