"""The demo's inputs on smoking histories and lung cancer."""

from cancercast.demo.part import DemoPart
from cancercast.topics.smoking_histories.demo.histories import history_files

_SETTINGS = """
# Lung cancer deaths from synthetic smoking histories: the mean and range of four models, and a policy.
[analyses.tobacco]
measures = ["mortality"]
sites = ["lung"]
ages = "30-84"
methods = ["lung_model_mean"]
simulated_people = 300  # per birth year; few, to keep the demo quick
describe_trends = false

[analyses.tobacco.scenarios.endgame]
initiation = { factor = 0, born_after = 2010 }
cessation = { factor = 2, from_year = 2030 }
"""

DEMO = DemoPart(
    inputs={"smoking_histories": history_files},
    settings=_SETTINGS,
    readme="smoking_histories.csv  Yearly chances of starting, quitting and dying, by birth year and age.\n",
)
