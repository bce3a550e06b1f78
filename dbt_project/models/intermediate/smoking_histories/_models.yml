version: 2

sources:
  - name: raw
    tables:
      - name: smoking_histories
        description: One row per cell of a table of starting, quitting, intensity or death by smoking status.
  - name: model
    tables:
      - name: smoking_status
        description: The generator's shares of never, current and former smokers, by scenario, birth year and age.
      - name: death_shares
        description: Each smoking status's share of a lung model's deaths, by series, scenario, year and age group.

models:
  - name: int_history_labels
    description: One row per file and label of the smoking histories, with its meaning; null if it has none.
  - name: int_history_cells
    description: >-
      One row per region, sex, quantity, band, birth year and single age, from the preferred files. Where those
      disagree, `value` and `highest_value` differ.
