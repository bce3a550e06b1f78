"""The layers in order, each followed by its gate."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from cancercast.expectations.gate import run_gate
from cancercast.ingest import LoadedFile
from cancercast.warehouse.building.earlier import start_with_no_past
from cancercast.warehouse.building.input_files import store_files
from cancercast.warehouse.building.projecting import run_models
from cancercast.warehouse.building.settings_tables import refuse_unknown_sites, store_settings
from cancercast.warehouse.errors import RefusedError
from cancercast.warehouse.progress import Detail, Progress
from cancercast.warehouse.reuse.shelf import Shelf
from cancercast.warehouse.settings.schema import Settings
from cancercast.warehouse.topics.registry import TOPICS
from cancercast.warehouse.workers.workers import Workers
from cancercast.warehouse.workspaces.workspace import Workspace

CORE = ("core", "input_findings")
MARTS = ("marts", "findings")


@dataclass(frozen=True)
class Pipeline:
    workspace: Workspace
    settings: Settings
    progress: Progress
    shelf: Shelf = field(default_factory=Shelf)

    def load(self, files: Callable[[Detail], Iterable[LoadedFile]]) -> None:
        with self.progress.step("Reading the files") as detail:
            with self.workspace.connect() as connection:
                store_files(connection, files(detail), self.settings)
                store_settings(connection, self.settings)
                start_with_no_past(connection)
                for store in filter(None, (topic.store_settings for topic in TOPICS)):
                    store(connection, self.settings)
            self._gate("raw", detail)

    def harmonise(self) -> None:
        with self.progress.step("Harmonising") as detail:
            self.workspace.transform(CORE, detail)
            with self.workspace.connect() as connection:
                refuse_unknown_sites(connection, self.settings)
            self._gate("core", detail)

    def project(self, workers: Workers) -> None:
        with self.progress.step("Projecting") as detail:
            with self.workspace.connect() as connection:
                for step in filter(None, (topic.before_projections for topic in TOPICS)):
                    step(connection, self.settings, detail)
                run_models(connection, self.settings, workers, self.shelf, detail)
            self._gate("model", detail)

    def present(self) -> None:
        with self.progress.step("Making the marts") as detail:
            self.workspace.transform(MARTS, detail)
            self._gate("marts", detail)

    def _gate(self, layer: str, detail: Detail) -> None:
        detail(f"checking {layer}")
        with self.workspace.connect() as connection:
            failed = run_gate(connection, layer, self.workspace.judge)
        if failed:
            raise RefusedError("\n\n".join(result.explain() for result in failed))
