version: 2

models:
  - name: mbs_services
    description: >-
      Services by region, item, sex, period and age band, with states summed and subtotals dropped. `month` is null
      for a whole year, which starts on 1 July of `year` if it is a financial year. Ages are null where unknown.
      Sum either the months or the whole years: a year stays beside its months while any of them is missing.

  - name: risk_factors
    description: >-
      Each value of a covariate by region, sex, period and age band, with shares from 0 to 1. PSA rates that no
      file gives are services of MBS item 66655 over the men of the same ages and years.

  - name: risk_populations
    description: The population as supplied, estimates before projections, with the open age group ending at 99.

  - name: relative_risks
    description: Smokers' relative risks for the sites of each analysis, matched by id or label.
