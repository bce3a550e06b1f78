version: 2

unit_tests:
  - name: age_labels_become_ranges
    model: int_age_labels
    given:
      - input: ref('int_labels')
        format: csv
        rows: |
          file_id,field,label,tidy_label
          1,age,a,00-04
          1,age,b,under 5 years
          1,age,c,85 and over
          1,age,d,>84
          1,age,e,57
          1,age,f,oct-14
          1,age,g,2024-09-05
          1,age,h,all ages combined
          1,age,i,not stated
          1,age,j,9-5
          1,age,k,12-mar
          1,age,l,aged 15-<20
    expect:
      format: csv
      rows: |
        label,age_kind,was_date
        a,range,false
        b,range,false
        c,range,false
        d,range,false
        e,range,false
        f,range,true
        g,range,true
        h,total,false
        i,unknown,false
        j,,false
        k,,false
        l,range,false

  - name: age_labels_have_their_bounds
    model: int_age_labels
    given:
      - input: ref('int_labels')
        format: csv
        rows: |
          file_id,field,label,tidy_label
          1,age,a,under 5 years
          1,age,b,>84
          1,age,c,over 85
          1,age,d,2014-10-01
          1,age,e,09-may
          1,age,f,aged 15-<20
          1,age,g,57.0
    expect:
      format: csv
      rows: |
        label,age_from,age_to
        a,0,4
        b,85,199
        c,85,199
        d,10,14
        e,5,9
        f,15,19
        g,57,57
