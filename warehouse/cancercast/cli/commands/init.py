"""`cancercast init`: commented settings and input templates. Nothing that exists is overwritten."""

from pathlib import Path

from cancercast import config
from cancercast.config.presets import preset_path
from cancercast.config.project_folder import ProjectFolder
from cancercast.display.printing import say
from cancercast.errors import RefusedError

STARTER = Path(config.__file__).parent / "starter"


def run(project: ProjectFolder, preset: str | None) -> None:
    try:
        downloads = preset_path(preset).with_suffix(".txt").read_text(encoding="utf-8") if preset else None
    except ValueError as error:
        raise RefusedError(f"--preset: {error}") from None
    if project.settings.exists():
        raise RefusedError(f"{project.settings} already exists, and is left as it is. Choose another folder.")
    files = {path.relative_to(STARTER): path.read_text(encoding="utf-8") for path in STARTER.rglob("*.*")}
    if downloads:
        settings, readme = Path(project.settings.name), Path("data/README.txt")
        files[settings] = files[settings].replace('# preset = "luo2022"', f'preset = "{preset}"  ')
        files[readme] = f"{downloads}\n{files[readme]}"
    for relative, text in sorted(files.items()):
        path = project.root / relative
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
            say(f"Wrote {path}")
    say()
    say(
        downloads
        or "Fill in the two templates, or put your own files beside them; data/README.txt says how.\n"
    )
    say(f'Then: cancercast check "{project.root}"\n      cancercast build "{project.root}"')
