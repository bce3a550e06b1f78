"""The steps of a build that concern survival, prevalence and treatment delay."""

from cancercast.warehouse.topics.survivors.reading import draws_user
from cancercast.warehouse.topics.survivors.settings_tables import store_settings
from cancercast.warehouse.topics.survivors.summary import summarise
from cancercast.warehouse.topics.survivors.tables import create_tables
from cancercast.warehouse.topics.topic import Topic

TOPIC = Topic(
    store_settings=store_settings, before_projections=create_tables, use_draws=draws_user, summarise=summarise
)
