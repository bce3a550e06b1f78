version: 2

models:
  - name: review
    description: >-
      What to look at before signing a projection: one row for each series and concern, and for each method and year
      where it has one. Series are single sexes; a sum shares the concerns of its parts.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, method, concern, year)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || concern
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: method
        data_type: varchar
        description: >-
          The method that the concern is about; null if it is about the data, or about several methods.
      - name: concern
        data_type: varchar
        description: >-
          The rule, as in audit.findings, such as `odd_last_year` or `deaths_above_cases`.
      - name: year
        data_type: integer
        description: >-
          The doubtful year, if there is one.
      - name: severity
        data_type: varchar
        description: >-
          `decide` if it changes the numbers and needs a decision, or `note` if it is worth knowing.
      - name: message
        data_type: varchar
        description: >-
          The concern in words.
      - name: remedy
        data_type: varchar
        description: >-
          What can be done about it.
      - name: size
        data_type: double
        description: >-
          How large it is, as a ratio: of an odd year or a step to what was expected, of a projected rate to the
          nearest observed one, of the highest method to the lowest, or of deaths to cases. For a back-test, 1 plus
          the mean error; for imputation, the share imputed.
      - name: headline_year
        data_type: integer
        description: >-
          The projected year that the concern is measured in: the last.
      - name: count_with_year
        data_type: double
        description: >-
          The count in the headline year with the doubtful year. Where a method discounted a last year, the count if
          the jump lasts.
      - name: count_without_year
        data_type: double
        description: >-
          The count in the headline year without the doubtful year.
      - name: acknowledgement
        data_type: varchar
        description: >-
          The reason that the settings give for accepting it.
      - name: is_acknowledged
        data_type: boolean
        description: >-
          Whether the settings accept it.
