version: 2

models:
  - name: cumulative_risk
    description: >-
      The chance of a diagnosis or death before an age, at one period's rates and with no other cause of
      death.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, method, scenario, period_years, year_start)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || period_years || year_start
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: method
        data_type: varchar
        description: The method asked for; null for observed rates.
      - name: scenario
        data_type: varchar
        description: The scenario; null for observed rates.
      - {name: period_years, data_type: integer, description: '{{ doc("period_years") }}'}
      - {name: year_start, data_type: integer, description: '{{ doc("year_start") }}'}
      - {name: year_end, data_type: integer, description: '{{ doc("year_end") }}'}
      - {name: years_covered, data_type: integer, description: '{{ doc("years_covered") }}'}
      - {name: years_observed, data_type: integer, description: '{{ doc("years_observed") }}'}
      - name: percent_to_75
        data_type: double
        description: The risk from birth to the 75th birthday, in per cent.
      - name: percent_to_85
        data_type: double
        description: >-
          The risk from birth to the 85th birthday, in per cent; null if the top age group starts earlier.
