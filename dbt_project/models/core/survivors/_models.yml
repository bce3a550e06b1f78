version: 2

sources:
  - name: raw
    tables:
      - {name: survival, description: 'One row per estimate or limit in a table of survival, as a proportion.'}
      - {name: pathways, description: 'One row per cell of a table of stage, survival by stage, treatment or recurrence.'}
      - {name: survivor_analyses, description: The analyses that ask for prevalence or treatment delay.}
      - {name: survival_sites, description: The group of a survival table that the settings choose for a site.}
      - {name: assumed_pathways, description: 'Stage, survival by stage, treatment and recurrence that the settings assume.'}
      - {name: hazard_ratios, description: Whom each baseline hazard ratio of delay applies to.}
      - {name: service_analyses, description: The service volumes asked for.}
  - name: model
    tables:
      - {name: prevalence, description: People alive and their limits.}
      - {name: survival_fits, description: How each series' survival was completed.}
      - {name: survival_filled, description: What stands in for suppressed survival.}
      - {name: treatment_delay, description: Excess deaths and their limits.}

seeds:
  - name: service_items
    description: >-
      The MBS items of each named service. Those of colorectal_surgery are from Table A2.3 of Luo et al.,
      Lancet Public Health 2022.

models:
  - name: int_survivor_rows
    description: One row per cell of the survival and treatment tables, with its labels read, or the `fault` in them.
  - name: int_survivor_sites
    description: One row per site of an analysis and group of those tables that could stand for it, the best ranked first.
  - name: survival_sources
    description: One row per series that needs survival, with the table that it gets, if any.
    data_tests:
      - unique_key:
          arguments:
            columns: [analysis, region, site, sex]
  - name: survival_cells
    description: One row per period, age group and year since diagnosis of each table of survival in use.
    data_tests:
      - unique_key:
          arguments:
            columns: [table_id, period_from, period_to, age_from, age_to, years_since_diagnosis]
  - name: service_months
    description: Services by item and month. An item that no file has gets one row, with no region.
  - name: pathways
    description: The stage, survival by stage, treatment and recurrence of each series, from a file or assumed.
