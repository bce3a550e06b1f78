version: 2

models:
  - name: person_years
    description: Populations in each measure's age groups, for each sex and for persons.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, sex, year, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || measure || sex || year || age_from

  - name: age_groups
    description: Each analysis's age groups, with the standard population of each.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || measure || age_from

  - name: age_bands
    description: Each analysis's bands, `all` included.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, age_band)
      - not_null:
          arguments:
            column_name: analysis || age_band

  - name: sites
    description: The sites of each analysis's scheme, and whether each was asked for.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, site)
      - not_null:
          arguments:
            column_name: analysis || site

  - name: series_years
    description: The observed years of each series, and whether each has a population and is fitted.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, year)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || year

  - name: counts
    description: >-
      Harmonised counts with their populations: every age group of every observed year of every series.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, year, age_from)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || year || age_from

  - name: series
    description: One row per series, with its years and ages.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex

  - name: horizons
    description: >-
      The years that each region and measure is observed, fitted and projected to, and its base period.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure)
      - not_null:
          arguments:
            column_name: analysis || region || measure

  - name: outputs
    description: >-
      The sites and sexes to report, each with the series that it sums, for observations and for projections.
    data_tests:
      - unique:
          arguments:
            column_name: (purpose, analysis, region, measure, site, sex)
      - not_null:
          arguments:
            column_name: purpose || analysis || region || measure || site || sex

  - name: definitions
    description: How each site was made, or that it could not be.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, recipe, files)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || recipe || files

  - name: backtest_origins
    description: The last year fitted and the last year scored in each back-test.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, origin)
      - not_null:
          arguments:
            column_name: analysis || region || measure || origin

  - name: imputed_shares
    description: One row per series with imputed counts, with their share of its fitted cases.
