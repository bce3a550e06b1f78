version: 2

models:
  - name: int_analysis_schemes
    description: The scheme of each analysis.
    data_tests:
      - unique:
          arguments:
            column_name: analysis
      - not_null:
          arguments:
            column_name: analysis

  - name: int_source_sizes
    description: Whether each of the files' groups is called a total, and a fingerprint of its counts that adds up as they do.

  - name: int_equal_sums
    description: The groups whose counts are exactly the sum of some others'.

  - name: int_summed_sites
    description: The groups whose counts show them to hold others, with those others.

  - name: int_source_labels
    description: One name and one set of codes for each of the files' groups.
    data_tests:
      - unique:
          arguments:
            column_name: (measure, source_site_id)
      - not_null:
          arguments:
            column_name: measure || source_site_id

  - name: int_scheme_sites
    description: The sites of each scheme in use, with other and all cancers.
    data_tests:
      - unique:
          arguments:
            column_name: (scheme, site)
      - not_null:
          arguments:
            column_name: scheme || site

  - name: int_wanted_codes
    description: >-
      The definitions of each site: priority 1 is wanted, and the rest are near.
    data_tests:
      - unique:
          arguments:
            column_name: (scheme, site, measure, priority)
      - not_null:
          arguments:
            column_name: scheme || site || measure || priority

  - name: int_code_lists
    description: >-
      Files that list single codes, and the codes that they can be trusted to have left out as empty.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, measure)
      - not_null:
          arguments:
            column_name: file_id || measure

  - name: int_catalogue_years
    description: The catalogue of coded groups that each year has.
    data_tests:
      - unique:
          arguments:
            column_name: (dataset, region, measure, sex, year)
      - not_null:
          arguments:
            column_name: dataset || region || measure || sex || year

  - name: int_catalogue_groups
    description: The usable groups of each catalogue.
    data_tests:
      - unique:
          arguments:
            column_name: (catalogue_id, source_site_id)
      - not_null:
          arguments:
            column_name: catalogue_id || source_site_id

  - name: int_site_recipes
    description: >-
      The groups to add and subtract to make each site from each catalogue. The preferred file wins, then the
      nearest definition, then the fewest groups.
    data_tests:
      - unique:
          arguments:
            column_name: (catalogue_id, scheme, site)
      - not_null:
          arguments:
            column_name: catalogue_id || scheme || site

  - name: int_remainders
    description: The recipe of `other` in each year, and the named sites that stay inside it.
    data_tests:
      - unique:
          arguments:
            column_name: (scheme, dataset, region, measure, sex, year)
      - not_null:
          arguments:
            column_name: scheme || dataset || region || measure || sex || year

  - name: int_site_years
    description: The years that each scheme's sites have, with their recipes and totals.
    data_tests:
      - unique:
          arguments:
            column_name: (scheme, dataset, region, measure, site, sex, year)
      - not_null:
          arguments:
            column_name: scheme || dataset || region || measure || site || sex || year

  - name: int_site_cells
    description: Their counts in every age group that they cover, zeros included.
    data_tests:
      - unique:
          arguments:
            column_name: (site_year_id, age_from)
      - not_null:
          arguments:
            column_name: site_year_id || age_from
