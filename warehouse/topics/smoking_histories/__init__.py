"""The steps of a build that concern smoking histories and lung cancer."""

from cancercast.warehouse.topics.topic import Topic

TOPIC = Topic()
