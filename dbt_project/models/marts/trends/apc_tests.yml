version: 2

models:
  - name: apc_tests
    description: Wald tests of the age-period-cohort functions.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, null_hypothesis)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || null_hypothesis
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: null_hypothesis
        data_type: varchar
        description: What is tested, such as `net_drift_is_zero`.
      - name: chi_square
        data_type: double
        description: The test statistic.
      - name: degrees_of_freedom
        data_type: integer
        description: Its degrees of freedom.
      - name: p_value
        data_type: double
        description: Its p-value.
