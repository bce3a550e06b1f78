"""The steps of a build that concern smoking histories and lung cancer."""

from cancercast.warehouse.topics.smoking_histories.drivers import smoking_drivers
from cancercast.warehouse.topics.smoking_histories.generating import generate
from cancercast.warehouse.topics.smoking_histories.summary import print_deaths_averted
from cancercast.warehouse.topics.topic import Topic

TOPIC = Topic(before_projections=generate, drivers=smoking_drivers, summarise=print_deaths_averted)
