version: 2

models:
  - name: int_labels
    description: >-
      What each distinct label of each file means; null where it is not understood. A period of `span` years
      means its first year.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, field, label)
      - not_null:
          arguments:
            column_name: file_id || field || label

  - name: int_periods
    description: >-
      Each series' periods of several years in each file: whether one is a subtotal of shorter ones, and the label
      of any that it overlaps, for the gate to refuse.

  - name: int_age_labels
    description: >-
      Each distinct age label of each file as a range, a total or unknown; null where it is not understood.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, label)
      - not_null:
          arguments:
            column_name: file_id || label

  - name: int_site_labels
    description: >-
      Each distinct site of each file with its ICD-10 text, from the file, its publisher, its label, another
      file or its name, in that order.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, layout, measure_label, site_label, icd10_label)
      - not_null:
          arguments:
            column_name: file_id || layout || measure_label || site_label || icd10_label

  - name: int_icd_sets
    description: Each readable ICD-10 text as a set of four-character codes.
    data_tests:
      - unique:
          arguments:
            column_name: icd10
      - not_null:
          arguments:
            column_name: icd10

  - name: int_source_sites
    description: Each file's sites with their sets of codes, and an id that is shared across files.
    data_tests:
      - unique:
          arguments:
            column_name: (file_id, layout, measure_label, site_label, icd10_label)
      - not_null:
          arguments:
            column_name: file_id || layout || measure_label || site_label || icd10_label
