version: 2

models:
  - name: file_findings
    description: Rules that were applied to a file.

  - name: population_findings
    description: Rules that were applied to a population.

  - name: population_doubts
    description: Populations that look wrong.

  - name: total_findings
    description: Groups that are taken as totals because of their counts.

  - name: series_findings
    description: Gaps, steps and definitions that a reader of a series should know of.

  - name: input_findings
    description: Every warning that is known before any model is fitted.

  - name: findings
    description: >-
      Every warning of the build, with the rule behind it, its severity and any remedy.
      `analysis` is null where it holds for all.

  - name: series_concerns
    description: Doubts about single series, for marts.review.
