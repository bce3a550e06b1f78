"""What users can set."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from cancercast_models.interface import Options

FEWEST_PERIODS = 3


class NordpredOptions(Options):
    link: Literal["power", "log"] = Field(
        "power", description="The scale on which effects add: the rate's fifth root (power), or its log."
    )
    periods: tuple[Annotated[int, Field(ge=FEWEST_PERIODS)], ...] = Field(
        (4, 5, 6),
        min_length=1,
        description="Numbers of five-year periods to choose from. The largest that passes a "
        "goodness-of-fit test at 1% is fitted, or else the smallest.",
    )
    drift: Literal["auto", "recent", "average"] = Field(
        "auto",
        description="Carry on the slope between the last two periods (recent) or that of all fitted periods "
        "(average). auto takes the recent one if the trend is curved, at p < 0.05.",
    )
    drift_cuts: tuple[Annotated[float, Field(ge=0, le=1)], ...] = Field(
        (0, 0.25, 0.5, 0.75, 0.75),
        min_length=1,
        description="The share of the drift that is cut in each future period. The last one repeats.",
    )
    fit_from_age: int | None = Field(
        None,
        ge=0,
        description="The youngest age that is fitted. By default, the first group with 20 cases in every "
        "period; failing that 10, 5 or 1.",
    )
    project_from_age: int = Field(
        0,
        ge=0,
        description="Fitted ages below this are not projected by the model. Like the ages that are not "
        "fitted, they keep the mean of their last two periods' rates.",
    )

    @model_validator(mode="after")
    def _projected_ages_are_fitted(self) -> Self:
        if 0 < self.project_from_age < (self.fit_from_age or 0):
            raise ValueError("only fitted ages can be projected: raise project_from_age to fit_from_age")
        return self
