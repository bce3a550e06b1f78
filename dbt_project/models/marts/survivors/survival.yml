version: 2

models:
  - name: survival
    description: >-
      The survival that each series uses, as published. One row per series, period, age group and year since
      diagnosis. Values are proportions.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, site, sex, period_from, period_to, age_group, years_since_diagnosis)
      - not_null:
          arguments:
            column_name: analysis || region || site || sex || period_from || period_to || age_group || years_since_diagnosis
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: period_from
        data_type: integer
        description: >-
          The period's first year.
      - name: period_to
        data_type: integer
        description: >-
          The period's last year.
      - name: age_group
        data_type: varchar
        description: >-
          Age at diagnosis, or all.
      - {name: age_from, data_type: integer, description: '{{ doc("age_from") }}'}
      - {name: age_to, data_type: integer, description: '{{ doc("age_to") }}'}
      - name: years_since_diagnosis
        data_type: integer
        description: >-
          Whole years from diagnosis.
      - name: observed_survival
        data_type: double
        description: >-
          The share still alive, whatever the cause of death.
      - name: observed_lower
        data_type: double
        description: >-
          Its published lower 95% limit.
      - name: observed_upper
        data_type: double
        description: >-
          Its published upper 95% limit.
      - name: relative_survival
        data_type: double
        description: >-
          Observed survival over the general population's. It only serves to estimate deaths from other causes.
      - name: is_filled
        data_type: boolean
        description: >-
          True where observed survival is suppressed or blank, and the value is the model's.
      - name: file_name
        data_type: varchar
        description: >-
          The file that has the cell.
