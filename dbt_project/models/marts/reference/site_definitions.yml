version: 2

models:
  - name: site_definitions
    description: >-
      The ICD-10 codes wanted for each site and those obtained: one row for each way in which the site was
      made, with the years and files that it came from.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, icd10_obtained, recipe, files, first_year)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - name: icd10_wanted
        data_type: varchar
        description: The scheme's definition; null under scheme `source`.
      - name: icd10_obtained
        data_type: varchar
        description: The codes that the files gave.
      - name: match
        data_type: varchar
        description: >-
          `exact`, `near`, `assumed from the name`, `as in the file` or `not available`.
      - name: recipe
        data_type: varchar
        description: The files' groups that were added and subtracted.
      - name: files
        data_type: varchar
        description: The files that they came from.
      - name: first_year
        data_type: integer
        description: The first year made this way.
      - name: last_year
        data_type: integer
        description: The last year made this way.
      - name: is_derived
        data_type: boolean
        description: Whether a file gave rates, so that the counts are those times the populations.
