select
    analysis,
    region,
    scenario,
    sex,
    birth_year,
    age,
    year,
    alive,
    never_smokers,
    current_smokers,
    former_smokers,
    cigarettes_per_smoker,
    simulated_people,
    simulated_never_smokers,
    simulated_current_smokers,
    simulated_former_smokers
from {{ in_this_file(source('model', 'smoking_status')) }}
