"""The steps of a build that concern smoking, screening and testing."""

from cancercast.warehouse.topics.topic import Topic

TOPIC = Topic()
