version: 2

models:
  - name: dim_sites
    description: One row per site of each analysis.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, site)
      - not_null:
          arguments:
            column_name: analysis || site
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - name: site_label
        data_type: varchar
        description: A readable name.
      - name: site_sex
        data_type: varchar
        description: The one sex that has the site, if only one does.
      - name: is_total
        data_type: boolean
        description: Whether it adds up other sites, as all cancers and groups do. Leave these out when you add sites up.
      - name: is_all_cancers
        data_type: boolean
        description: Whether it is all cancers together.
      - name: is_in_facts
        data_type: boolean
        description: Whether marts.fact_observed has it. Totals are left out, and so are sites that overlap others.
      - {name: site_key, data_type: varchar, description: '{{ doc("site_key") }}'}
