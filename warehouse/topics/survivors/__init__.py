"""The steps of a build that concern survival, prevalence and treatment delay."""

from cancercast.warehouse.topics.topic import Topic

TOPIC = Topic()
