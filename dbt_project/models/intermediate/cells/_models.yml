version: 2

models:
  - name: int_slice_labels
    description: The slices that each file's rows stand for, by the labels that the rows print.

  - name: int_slices
    description: >-
      Numbers each year of each source series. `dataset` is `observed`, `projected` for populations, or the
      name of someone else's projection of counts. Each label for an unknown sex has slices of its own.
    data_tests:
      - unique:
          arguments:
            column_name: (dataset, region, measure, source_site_id, sex, year)
          config:
            where: sex != 'unknown'
      - not_null:
          arguments:
            column_name: dataset || region || measure || source_site_id || sex || year

  - name: int_rate_people
    description: The people behind each rate that a file gives in place of a count.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, slice_id, age_from, age_to)

  - name: int_reported_values
    description: >-
      Each file's cells, at the file's own ages. A null value is suppressed. A period has a row for each of its
      `span` years. `is_derived` marks counts made from rates, and populations made from counts and rates.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, slice_id, age_kind, age_from, age_to)
      - not_null:
          arguments:
            column_name: file_id || slice_id || age_kind || age_from || age_to

  - name: int_reported_cells
    description: The reported values with their harmonised labels.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, dataset, region, measure, source_site_id, sex, year, age_kind, age_from, age_to)
      - not_null:
          arguments:
            column_name: file_id || dataset || region || measure || source_site_id || sex || year || age_kind || age_from || age_to

  - name: int_age_overlaps
    description: >-
      Cells whose ages overlap another in the same year of a series: subtotals, and faults for the gate to
      refuse.

  - name: int_leaf_cells
    description: The reported cells without subtotals of sex or of ranges of age.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, dataset, region, measure, source_site_id, sex, year, age_kind, age_from, age_to)
      - not_null:
          arguments:
            column_name: file_id || dataset || region || measure || source_site_id || sex || year || age_kind || age_from || age_to

  - name: int_censored_cells
    description: Every cell of the series that hide counts, with its bounds and person-years.

  - name: int_censored_fits
    description: The fitted log rate and trend of each age of those series.

  - name: int_suppressed_cells
    description: An estimate for each suppressed count; null where none can be made.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, slice_id, age_kind, age_from, age_to)
      - not_null:
          arguments:
            column_name: file_id || slice_id || age_kind || age_from || age_to

  - name: int_age_groups
    description: >-
      The finest age groups, of five years or more up to 95+, that a region's populations and a measure's
      counts share.
    data_tests:
      - unique:
          arguments:
            column_name: (region, measure, age_from)
      - not_null:
          arguments:
            column_name: region || measure || age_from

  - name: int_analysis_ages
    description: The group that each analysis reports each of those in.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || measure || age_from

  - name: int_grouped_ages
    description: The shared age group that holds each year of age.
    data_tests:
      - unique:
          arguments:
            column_name: (region_measure_id, age_from)
      - not_null:
          arguments:
            column_name: region_measure_id || age_from

  - name: int_file_slices
    description: Each file's totals for a year of a series, and how many cases of unknown age to spread.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, dataset, region, measure, source_site_id, sex, year)
      - not_null:
          arguments:
            column_name: file_id || dataset || region || measure || source_site_id || sex || year

  - name: int_file_cells
    description: Each file's cells in the shared age groups, with unknown ages spread.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, slice_id, age_from)
      - not_null:
          arguments:
            column_name: file_id || slice_id || age_from

  - name: int_period_shares
    description: For a cell that is part of a period of years, its amount over an equal part.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, source_series_id, year, age_from)
      - not_null:
          arguments:
            column_name: file_id || source_series_id || year || age_from

  - name: int_contested_cells
    description: For a cell that several files give, the one that takes precedence, and any rival that disagrees.
    data_tests:
      - unique:
          arguments:
            column_name: (slice_id, age_from)
      - not_null:
          arguments:
            column_name: slice_id || age_from

  - name: int_source_cells
    description: One value per cell, from the file that takes precedence, with any rival that disagrees.
    data_tests:
      - unique:
          arguments:
            column_name: (dataset, region, measure, source_site_id, sex, year, age_from)
      - not_null:
          arguments:
            column_name: dataset || region || measure || source_site_id || sex || year || age_from

  - name: int_source_ages
    description: Whether each age group of a series is listed, has no cases, or is missing.
    data_tests:
      - unique:
          arguments:
            column_name: (source_series_id, age_from)
      - not_null:
          arguments:
            column_name: source_series_id || age_from

  - name: int_source_slices
    description: The years that each series has, their totals, and why any cannot be used.
    data_tests:
      - unique:
          arguments:
            column_name: (dataset, region, measure, source_site_id, sex, year)
      - not_null:
          arguments:
            column_name: dataset || region || measure || source_site_id || sex || year
