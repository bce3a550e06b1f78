version: 2

sources:
  - name: raw
    database: "{{ 'project' if target.name == 'sandbox' else target.database }}"
    tables:
      - name: smoking_histories
        description: One row per cell of a table of starting, quitting, intensity or death by smoking status.
  - name: model
    database: "{{ 'project' if target.name == 'sandbox' else target.database }}"
    tables:
      - name: smoking_status
        description: The generator's shares of never, current and former smokers, by scenario, birth year and age.
      - name: death_shares
        description: Each smoking status's share of a lung model's deaths, by series, scenario, year and age group.
