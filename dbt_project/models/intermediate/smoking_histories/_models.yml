version: 2

models:
  - name: int_history_labels
    description: One row per file and label of the smoking histories, with its meaning; null if it has none.
  - name: int_history_cells
    description: >-
      One row per region, sex, quantity, band, birth year and single age, from the preferred files. Where those
      disagree, `value` and `highest_value` differ.
