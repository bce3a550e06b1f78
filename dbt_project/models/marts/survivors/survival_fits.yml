version: 2

models:
  - name: survival_fits
    description: >-
      Where each series' survival comes from, and how it was extended. One row per series.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, site, sex)
      - not_null:
          arguments:
            column_name: analysis || region || site || sex
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: survival_region
        data_type: varchar
        description: >-
          The region of the survival table; null if it names none.
      - name: survival_site
        data_type: varchar
        description: >-
          The table's name for the cancer.
      - name: survival_icd10
        data_type: varchar
        description: >-
          The table's codes for it.
      - name: survival_sex
        data_type: varchar
        description: >-
          The sex whose survival is used.
      - name: match
        data_type: varchar
        description: >-
          exact, near, by name, or chosen in the settings.
      - name: periods_of
        data_type: varchar
        description: >-
          Whether the table's periods are taken as years of diagnosis or of follow_up.
      - name: last_year
        data_type: integer
        description: >-
          The last year with published survival.
      - name: years_by_age
        data_type: integer
        description: >-
          The years since diagnosis that are published by age.
      - name: years_published
        data_type: integer
        description: >-
          The years since diagnosis that are published at all. Later years are assumed.
      - name: hazard_change_percent
        data_type: double
        description: >-
          The recent yearly change in the cumulative hazard; null with one period. Only a fall is carried on.
      - name: improves_to
        data_type: integer
        description: >-
          The year to which survival is assumed to improve in the baseline.
      - name: early_plateau
        data_type: integer
        description: >-
          The same in the scenario early_plateau.
      - name: other_mortality
        data_type: double
        description: >-
          Deaths from other causes per person-year at age 70.
      - name: is_other_mortality_assumed
        data_type: boolean
        description: >-
          True where the table has too little relative survival by age to estimate that from.
