"""The JavaScript that draws the charts, from the vl-convert package."""

import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

from cancercast.display.charts.style import VEGA_LITE
from cancercast.errors import RefusedError
from cancercast.outputs.report.files import write_whole

_BUNDLE = f"""import sys, vl_convert
sys.stdout.buffer.write(vl_convert.javascript_bundle(vl_version="{VEGA_LITE}").encode())"""


def vega_bundle(cache: Path) -> str:
    """Bundling takes seconds and holds the interpreter, so another process does it, and the result is kept."""
    kept = cache / f"vega-lite-{VEGA_LITE}-{version('vl-convert-python')}.js"
    if kept.exists():
        return kept.read_text(encoding="utf-8")
    done = subprocess.run([sys.executable, "-P", "-c", _BUNDLE], capture_output=True, check=False)
    if done.returncode:
        cause = (done.stderr.decode(errors="replace").strip().splitlines() or ["it stopped"])[-1]
        raise RefusedError(
            f"The report's charts need vl-convert-python, which failed: {cause}. Reinstall it."
        )
    # Inside a script element, these would end it or hide its end.
    bundle = done.stdout.decode().replace("</script", r"<\/script").replace("<!--", r"\x3C!--")
    write_whole(kept, bundle)
    return bundle
