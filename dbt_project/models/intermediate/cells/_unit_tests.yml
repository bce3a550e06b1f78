version: 2

unit_tests:
  - name: the_preferred_file_wins_and_equals_do_not
    model: int_source_cells
    given:
      - input: ref('stg_files')
        format: csv
        rows: |
          file_id,precedence
          1,1000
          2,1
          3,1000
      - input: ref('int_period_shares')
        rows: []
      - input: ref('int_file_cells')
        format: csv
        rows: |
          file_id,dataset,region,measure,source_site_id,sex,year,age_from,age_to,reported,amount,is_estimated,span
          1,observed,North,incidence,1,male,2001,0,199,10,10,false,1
          2,observed,North,incidence,1,male,2001,0,199,11,11,false,1
          1,observed,North,incidence,1,male,2002,0,199,20,20,false,1
          3,observed,North,incidence,1,male,2002,0,199,21,21,false,1
          1,observed,North,incidence,1,male,2003,0,199,2.5,2.5,true,1
          3,observed,North,incidence,1,male,2003,0,199,3,3,false,1
    expect:
      format: csv
      rows: |
        year,file_id,amount,rival_file_id,is_unsettled
        2001,2,11,1,false
        2002,1,20,3,true
        2003,3,3,,false

  - name: age_groups_are_the_finest_that_counts_and_population_share
    model: int_age_groups
    given:
      - input: ref('int_leaf_cells')
        format: csv
        rows: |
          dataset,region,measure,year,age_kind,age_from,age_to
          observed,North,population,2000,range,70,74
          observed,North,population,2000,range,75,79
          observed,North,population,2000,range,80,199
          observed,North,mortality,2000,range,70,79
          observed,North,mortality,2000,range,80,89
          observed,North,mortality,2000,range,90,199
    expect:
      format: csv
      rows: |
        measure,age_from,age_to
        population,70,74
        population,75,79
        population,80,199
        mortality,70,79
        mortality,80,199
