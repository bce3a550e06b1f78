"""Every key of cancercast.toml, with its default. docs/settings.md describes them."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from cancercast.models_py.block import IntervalKind
from cancercast.models_py.methods.registry import METHODS
from cancercast.warehouse.seeds import seed_values
from cancercast.warehouse.settings.files import InputSettings
from cancercast.warehouse.settings.models import Model
from cancercast.warehouse.settings.presets import with_preset
from cancercast.warehouse.settings.risk_factors import RiskFactorsSettings
from cancercast.warehouse.settings.scenarios import ScenariosSettings
from cancercast.warehouse.settings.sharing import SharingSettings
from cancercast.warehouse.settings.smoking_histories import SmokingHistoriesSettings
from cancercast.warehouse.settings.suggest import one_of
from cancercast.warehouse.settings.survivors import SurvivorsSettings
from cancercast.warehouse.settings.values import (
    EVERYONE,
    MEASURES,
    Ages,
    ByMeasure,
    Measure,
    Several,
    Table,
    Year,
)

DEFAULT_METHOD = "auto"
BASELINE_METHOD = "constant_rate"


def _standard(word: str) -> str:
    if re.fullmatch(r"\d{4}", word):
        return word
    return one_of(
        "standard", word, [*seed_values("standard_populations", "standard"), "a year, such as 2021"]
    )


class Backtest(Table):
    hold_out: ByMeasure[Several[Annotated[int, Field(ge=1, le=100)]]] = {}
    origins: ByMeasure[Several[Year]] = {}
    score_to: ByMeasure[Year] = {}
    methods: Several[str] = ()


class Analysis(RiskFactorsSettings, SurvivorsSettings, SmokingHistoriesSettings, ScenariosSettings):
    preset: str | None = None
    measures: Several[Measure] = Field(default=MEASURES, min_length=1)
    scheme: str | None = None
    sites: Several[str] = ()
    methods: Several[str] = Field(default=(DEFAULT_METHOD,), min_length=1)
    models: dict[str, Model] = {}
    observed_from: ByMeasure[Year] = {}
    observed_to: ByMeasure[Year] = {}
    exclude_years: Several[Year] = ()
    project_to: Year | None = None
    period_start: Year = 2020
    standard: Annotated[str, BeforeValidator(str), AfterValidator(_standard)] = "segi"
    ages: Ages = EVERYONE
    age_bands: Several[Ages] = ()
    interval: Annotated[
        IntervalKind, BeforeValidator(lambda word: one_of("interval", word, ("prediction", "confidence")))
    ] = "prediction"
    draws: int = Field(default=1000, ge=200, le=20_000)
    projected_population_from: Year | None = None
    backtest: Backtest = Backtest()
    describe_trends: bool = True

    @model_validator(mode="before")
    @classmethod
    def _apply_preset(cls, given: Any) -> Any:
        return with_preset(given) if isinstance(given, dict) else given

    @field_validator("models", mode="before")
    @classmethod
    def _named_for_their_method(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        return {
            name: {"method": name, **keys} if isinstance(keys, dict) else keys for name, keys in given.items()
        }

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name in self.backtested_methods + self.methods:
            one_of("method", name, dict.fromkeys([*self.models, *METHODS]))
        for measure, first in self.observed_from.items():
            if first > self.observed_to.get(measure, first):
                raise ValueError(
                    f"observed_from ({first}) is after observed_to ({self.observed_to[measure]})."
                )
        return self

    @classmethod
    def misplaced(cls, key: str) -> str:
        return (
            " That key goes at the top of the file, before any [table]."
            if key in ("prefer", "suppress_below")
            else ""
        )

    @property
    def backtested_methods(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*(self.backtest.methods or self.methods), BASELINE_METHOD]))

    def model(self, name: str) -> Model:
        return self.models.get(name) or Model(method=name)


class Site(Table):
    """A site of a user's scheme. Codes after the first are near definitions, in order of preference."""

    icd10: Several[str] = Field(min_length=1)
    label: str | None = None
    sex: Literal["male", "female"] | None = None


class Scheme(Table):
    sites: dict[
        str,
        Annotated[Site, BeforeValidator(lambda site: site if isinstance(site, dict) else {"icd10": site})],
    ] = Field(min_length=1)

    @field_validator("sites")
    @classmethod
    def _leaves_the_sums(cls, sites: dict[str, Site]) -> dict[str, Site]:
        for name in sites.keys() & {"other", "all_cancers"}:
            raise ValueError(f"every scheme gets {name!r} by itself. Remove it, or give it another name.")
        return sites


class Settings(InputSettings, SharingSettings):
    schemes: dict[str, Scheme] = {}
    analyses: dict[str, Analysis] = Field(default_factory=dict, validate_default=True)

    @field_validator("analyses")
    @classmethod
    def _at_least_one(cls, analyses: dict[str, Analysis]) -> dict[str, Analysis]:
        return analyses or {"default": Analysis()}

    @model_validator(mode="after")
    def _schemes_exist(self) -> Self:
        built_in = [*seed_values("scheme_members", "scheme"), "source"]
        for name in self.schemes.keys() & built_in:
            raise ValueError(f"schemes.{name}: a built-in scheme has this name. Choose another.")
        for name, analysis in self.analyses.items():
            if analysis.scheme is not None:
                try:
                    one_of("scheme", analysis.scheme, [*built_in, *self.schemes])
                except ValueError as error:
                    raise ValueError(f"analyses.{name}.scheme: {error}") from None
        return self

    def in_full(self) -> dict[str, Any]:
        """Every setting as JSON values. A measure is required when named, so that is kept apart from the default."""
        values = self.model_dump(mode="json")
        for name, analysis in self.analyses.items():
            if "measures" not in analysis.model_fields_set:
                values["analyses"][name]["measures"] = None
        return values

    @classmethod
    def misplaced(cls, key: str) -> str:
        return " That key goes under a line such as [analyses.plan]." if key in Analysis.model_fields else ""
