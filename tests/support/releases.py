"""A small registry whose files change as real ones do, from release to release."""

import shutil

from support.projects import count_rows, population_rows, write_project

REGIONS, SITES = ("North", "South"), {"lung": 2e-3, "liver": 5e-4, "kidney": 8e-4}
SETTINGS = """[analyses.a]
methods = ["auto", "apc_spline"]
backtest = { hold_out = 3, methods = "apc_spline" }
draws = 200
"""


class Registry:
    """Each edit is a method that takes a region and a site."""

    EDITS = (
        "add_year",
        "revise",
        "remove_site",
        "remove_year",
        "toggle_region",
        "revise_people",
        "restandardise",
    )

    def __init__(self):
        self.last_year = dict.fromkeys(REGIONS, 2017)
        self.absent, self.revised, self.extra_people, self.standard = (
            set(),
            {},
            dict.fromkeys(REGIONS, 0),
            "segi",
        )

    def add_year(self, region, _):
        self.last_year[region] += 1

    def remove_year(self, region, _):
        self.last_year[region] -= 1

    def revise(self, region, site):
        self.revised[region, site] = self.revised.get((region, site), 0) + 5

    def remove_site(self, region, site):
        if site != "lung":
            self.absent.add((region, site))

    def toggle_region(self, *_):
        self.absent ^= {("South", None)}

    def revise_people(self, region, _):
        self.extra_people[region] += 1000

    def restandardise(self, *_):
        self.standard = "who2000" if self.standard == "segi" else "segi"

    def write(self, folder):
        files = {"people.csv": []}
        for place, region in enumerate(REGIONS):
            files["people.csv"] += [
                row | {"population": row["population"] + self.extra_people[region] * (row["year"] > 2030)}
                for row in population_rows(region)
            ]
            if (region, None) not in self.absent:
                years = range(2005, self.last_year[region] + 1)
                files[f"{region}.csv"] = [
                    row
                    | {"count": row["count"] + self.revised.get((region, site), 0) * (row["year"] == 2012)}
                    for site, level in SITES.items()
                    if (region, site) not in self.absent
                    for row in count_rows(site, region, years, level=level, drift=0.02 * place)
                ]
        shutil.rmtree(folder / "data", ignore_errors=True)
        return write_project(folder, files, f'{SETTINGS}standard = "{self.standard}"\n')
