version: 2

models:
  - name: int_risk_cells
    description: >-
      Every filled cell of the tables of covariates, MBS services and relative risks, with what its labels mean.
      `unreadable` names a label that was not understood. `is_chosen` marks one copy of each cell, from the
      preferred file, and `is_contested` a cell that has two values at the same precedence.
