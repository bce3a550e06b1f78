version: 2

models:
  - name: int_site_nesting
    description: >-
      One row per series: the smallest site that holds its site, and whether it belongs to the set of sites that
      count no case twice. A site that others make up exactly is a sum; of two others that overlap, the larger is kept.
