"""Every shown figure of one region as a function of its counts, written apart from the product's SQL.

A table is an array by site, sex, year and age, after a first axis of versions of it. Projections are `constant_rate`'s.
"""

import numpy as np
from scipy.special import gammaincinv

SEXES = ["male", "female"]


class Figures:
    def __init__(self, warehouse, sites, years, versions):
        self.warehouse, self.sites, self.first_year, self.last_year = warehouse, sites, years[0], years[-1]
        people = warehouse.lookup("select distinct sex, year, age_from, population from marts.populations")
        self.ages = np.unique([age for _, _, age in people])
        years = range(self.first_year, max(year for _, year, _ in people) + 1)
        self.people = np.array([[[people[s, y, a] for a in self.ages] for y in years] for s in SEXES])
        self.standards = warehouse.lookup(
            """select analysis, list(standard_people order by age_from) from warehouse.core.age_groups
            group by analysis"""
        )
        self.versions, self._carried = versions, {}

    def _table(self, origin):
        """Observed to the origin, and then at the mean rate of five years."""
        if origin not in self._carried:
            end = origin - self.first_year + 1
            rate = self.versions[..., end - 5 : end, :].sum(-2) / self.people[:, end - 5 : end].sum(-2)
            future = rate[..., None, :] * self.people[:, end:]
            self._carried[origin] = np.concatenate([self.versions[..., :end, :], future], axis=-2)
        return self._carried[origin]

    def _by_age(self, row, start, length, origin=None):
        sites = slice(None) if row["site"] == "all_cancers" else _only(self.sites.index(row["site"]))
        sexes = slice(None) if row["sex"] == "persons" else _only(SEXES.index(row["sex"]))
        years = slice(start - self.first_year, start - self.first_year + length)
        band = row.get("age_band") or row.get("age_group") or "all"
        low, high = (0, 200) if band == "all" else band.replace("+", "-200").split("-")
        ages = (self.ages >= int(low)) & (self.ages <= int(high))
        counts = self._table(origin or self.last_year)[:, sites, sexes, years].sum((1, 2, 3))
        standard = np.array(self.standards[row["analysis"]])[ages]
        return counts[:, ages], self.people[sexes, years].sum((0, 1))[ages], standard / standard.sum()

    def _rates(self, row, start, length, origin=None):
        counts, people, standard = self._by_age(row, start, length, origin)
        count = counts.sum(1)
        return {
            "count": count,
            "crude_rate": 1e5 * count / people.sum(),
            "asr": counts @ (1e5 * standard / people),
        }

    def projections(self, row):
        return self._rates(row, row["year_start"], row["years_covered"])

    def projection_totals(self, row):
        return self.projections(row)

    def observed(self, row):
        counts, people, standard = self._by_age(row, row["year_start"], row["years_covered"])
        weights = 1e5 * standard / people
        rate, variance = np.maximum(counts @ weights, 1e-12), np.maximum(counts @ weights**2, 1e-12)
        top, top_variance = rate + weights.max(), variance + weights.max() ** 2
        return self.projections(row) | {
            "count_lower": _gamma(counts.sum(1), 0.025),
            "count_upper": _gamma(counts.sum(1) + 1, 0.975),
            "asr_lower": variance / rate * _gamma(rate**2 / variance, 0.025),
            "asr_upper": top_variance / top * _gamma(top**2 / top_variance, 0.975),
        }

    def projections_by_age(self, row):
        found = self._rates(row, row["year"], 1)
        return {"count": found["count"], "rate": found["crude_rate"]}

    def cumulative_risk(self, row):
        counts, people, _ = self._by_age(row, row["year_start"], row["years_covered"])
        return {
            f"percent_to_{age}": 100 * (1 - np.exp(-counts @ (5 * (self.ages < age) / people)))
            for age in (75, 85)
        }

    def change(self, row):
        base, future = (
            self._rates(row, row["base_year_start"], row["base_years_covered"]),
            self.projections(row),
        )
        years = row["base_years_covered"] / row["years_covered"]
        return future | {
            "base_count": base["count"],
            "base_asr": base["asr"],
            "count_change_percent": _percent(future["count"] * years, base["count"]),
            "asr_change_percent": _percent(future["asr"], base["asr"]),
        }

    def ranks(self, row):
        found = {}
        for prefix in ("base_", ""):
            part, whole = (
                self._rates(row | other, row[f"{prefix}year_start"], 5)["count"]
                for other in ({}, {"site": "all_cancers"})
            )
            found |= {f"{prefix}count": part, f"{prefix}percent_of_all_cancers": 100 + _percent(part, whole)}
        return found

    def decomposition(self, row):
        times = [self._by_age(row, row[start], 5)[:2] for start in ("base_year_start", "year_start")]
        size = [people.sum() / 5 for _, people in times]
        crude = [
            [(counts / at_risk) @ (people / people.sum()) for counts, at_risk in times] for _, people in times
        ]
        first, second = size[0] / 3 + size[1] / 6, size[1] / 3 + size[0] / 6
        return {
            "yearly_count": size[1] * crude[1][1],
            "change": size[1] * crude[1][1] - size[0] * crude[0][0],
            "from_ageing": first * (crude[1][0] - crude[0][0]) + second * (crude[1][1] - crude[0][1]),
            "from_risk": first * (crude[0][1] - crude[0][0]) + second * (crude[1][1] - crude[1][0]),
        }

    def backtests(self, row):
        span = row["year_start"], row["period_years"]
        seen, forecast = self._rates(row, *span), self._rates(row, *span, row["origin"])
        return forecast | {
            "observed_count": seen["count"],
            "observed_asr": seen["asr"],
            "error": forecast["asr"] - seen["asr"],
            "percent_error": _percent(forecast["asr"], seen["asr"]),
            "baseline_percent_error": _percent(forecast["asr"], seen["asr"]),
        }


def _only(place):
    return slice(place, place + 1)


def _gamma(shape, chance):
    shapes, places = np.unique(shape, return_inverse=True)
    return np.where(shapes >= 1, gammaincinv(np.maximum(shapes, 1), chance), 0)[places]


def _percent(new, old):
    return 100 * (new / np.maximum(old, 1e-12) - 1)
