version: 2

seeds:
  - name: finding_rules
    description: >-
      The severity of each rule of audit.findings: `decide` changes the numbers and needs a decision, `note` is worth
      knowing, and `routine` is a stated rule at work. Each `decide` has a remedy.
    columns:
      - name: rule
        data_tests: [unique, not_null]

  - name: input_layouts
    description: All that the SQL knows about a layout of input files. One that is not listed has none of these traits.
    columns:
      - name: layout
        description: The name that the layout's reader gives itself.
        data_tests: [unique, not_null]
      - name: omits_zeros
        description: An absent cell is known to be zero.
      - name: is_international
        description: The file holds countries that nobody asked for, so those without a population are no fault.
      - name: has_our_site_names
        description: A site with no codes may be recognised by our names for it. A publisher's names have its meanings.
      - name: has_dictionary
        description: Its sites are codes, which need another of the publisher's files to name them.
      - name: survival_is_by_follow_up
        description: Its periods of survival are those of follow-up (the period method), not of diagnosis.
      - name: site_names_of
        description: Another layout, whose rows of `publisher_sites` it shares.
      - name: projections_by
        description: Who made the projections in it. Otherwise they go by the file's name.

  - name: label_meanings
    description: Spellings of sexes, measures, data types, totals of years and some countries, in lower case.
    data_tests:
      - unique:
          arguments:
            column_name: (field, label)
      - not_null:
          arguments:
            column_name: field || label

  - name: site_catalogue
    description: The built-in sites. `site_sex` limits a site to one sex.
    columns:
      - name: site
        data_tests: [unique, not_null]

  - name: site_codes
    description: >-
      Each site's ICD-10 codes. Priority 1 is the definition; the rest are near definitions, in order of
      preference. An empty measure means both.
    columns:
      - name: site
        data_tests:
          - relationships:
              arguments: {to: ref('site_catalogue'), field: site}
      - name: icd10
        data_tests:
          - relationships:
              arguments: {to: ref('int_icd_sets'), field: icd10}

  - name: scheme_members
    description: >-
      The named sites of the built-in schemes. `luo2022` is Table A1.1 of Luo et al. (2022), whose ovarian
      counts are those of C56 alone although the table says C56-57.
    columns:
      - name: site
        data_tests:
          - relationships:
              arguments: {to: ref('site_catalogue'), field: site}

  - name: site_synonyms
    description: Other names of the built-in sites, for tidy files that give no codes.
    columns:
      - name: synonym
        data_tests: [unique, not_null]

  - name: publisher_sites
    description: >-
      The codes behind a publisher's names, for files with no column of codes. ACIM's non-Hodgkin lymphoma was
      published as C82-85, which then held the diseases that later became C86. SEER's sites have the
      codes of its cause of death recode, for cases too.
    data_tests:
      - unique:
          arguments:
            column_name: (layout, source_label, measure)
      - not_null:
          arguments:
            column_name: layout || source_label

  - name: standard_populations
    description: Published standard populations in five-year groups to 85+, each on its publisher's scale.
    data_tests:
      - unique:
          arguments:
            column_name: (standard, age_from)
      - not_null:
          arguments:
            column_name: standard || age_from
