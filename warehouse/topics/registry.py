"""Every topic, in the order in which they run."""

from cancercast.warehouse.topics import risk_factors, smoking_histories, survivors

TOPICS = (smoking_histories.TOPIC, risk_factors.TOPIC, survivors.TOPIC)
