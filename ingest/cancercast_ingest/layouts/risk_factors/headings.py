"""Headings that these layouts share."""

SEX_AND_AGE = {
    "sex": "gender",
    "age_group": "age, ages, age band, age groups, age range, age years, age group years",
}
LABELS = {
    "region": "region name, country, country name, entity, state, province, area, location, jurisdiction",
    "year": "calendar year, financial year, survey year, period, years",
    **SEX_AND_AGE,
}
