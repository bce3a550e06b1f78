version: 2

sources:
  - name: model
    tables:
      - name: differences
        description: Each scenario less the baseline, with limits from paired draws, by output, age band and span.
      - name: scenarios_left_out
        description: The series that a method could project in the baseline but not in a scenario, and why.
