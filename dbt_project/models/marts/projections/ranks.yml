version: 2

models:
  - name: ranks
    description: >-
      Each site's share of all cancers and its rank by count, in the last observed period and in each
      projected one. A site that is the sum of others is left out.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, age_band, method, scenario, year_start)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || age_band || method || scenario || year_start
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_band, data_type: varchar, description: '{{ doc("age_band") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: base_year_start, data_type: integer, description: '{{ doc("base_year_start") }}'}
      - {name: base_year_end, data_type: integer, description: '{{ doc("base_year_end") }}'}
      - {name: year_start, data_type: integer, description: '{{ doc("year_start") }}'}
      - {name: year_end, data_type: integer, description: '{{ doc("year_end") }}'}
      - {name: base_count, data_type: double, description: '{{ doc("base_count") }}'}
      - {name: count, data_type: double, description: '{{ doc("count") }}'}
      - name: base_percent_of_all_cancers
        data_type: double
        description: The site's observed share of all cancers in the base period, in per cent.
      - {name: percent_of_all_cancers, data_type: double, description: '{{ doc("percent_of_all_cancers") }}'}
      - name: base_rank
        data_type: integer
        description: >-
          The rank by observed yearly count among the analysis's projected sites, 1 for the largest; null for
          other.
      - name: rank
        data_type: integer
        description: The rank by projected yearly count among the same sites.
