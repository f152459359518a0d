"""A sweep's folder. Every name but the parts' starts with `_`, so that Parquet readers take it as it is."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from impeller.constants import FORMAT
from impeller.errors import InputError
from impeller.files import whole_file
from optimize.sweeps.parts import same_probe
from optimize.sweeps.plan import Plan

MANIFEST, CHARTS, CSV = "_sweep.json", "_charts.png", "_rows.csv"
_PARTS = "part-" + "[0-9]" * 6 + ".parquet"
MOST_PARTS = 10**6


@dataclass(frozen=True)
class Folder:
    """Where the parts go, and how the samples are shared among them."""

    path: Path
    count: int
    chunk_size: int

    def chunks(self) -> list[range]:
        """The samples of each part."""
        return [
            range(self.count)[start : start + self.chunk_size]
            for start in range(0, self.count, self.chunk_size)
        ]

    def part(self, samples: range) -> Path:
        """The file that holds these samples."""
        return self.path / f"part-{samples.start // self.chunk_size:06d}.parquet"

    def clear_drafts(self) -> None:
        """Remove what a killed run left half written."""
        for draft in self.path.glob(".unfinished-*"):
            shutil.rmtree(draft, ignore_errors=True)


def open_folder(path: Path, plan: Plan, probe: float, chunk_size: int, force: bool) -> Folder:
    """Start a sweep in `path`, or take up the same one there with the chunk size that it began with."""
    if path.exists() and not path.is_dir():
        raise InputError(f"{path} is a file; expected a folder")
    described = json.loads(json.dumps(plan.describe()))
    earlier = [file for pattern in (_PARTS, CHARTS, CSV, MANIFEST) for file in path.glob(pattern)]
    if earlier and not force:
        return Folder(path, plan.sampling.count, _earlier_chunk_size(path, described, probe))
    for file in earlier:  # the manifest goes last, so no part is ever taken for the new sweep's
        file.unlink()
    manifest = {"format": FORMAT, "plan": described, "probe": probe, "chunk_size": chunk_size}
    with whole_file(path / MANIFEST) as draft:
        draft.write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
    return Folder(path, plan.sampling.count, chunk_size)


def _earlier_chunk_size(path: Path, described: dict[str, Any], probe: float) -> int:
    def refusal(what: str) -> InputError:
        return InputError(f"{path} holds {what}: choose another place, or replace it with --force")

    try:
        manifest = json.loads((path / MANIFEST).read_bytes())
        if (found := manifest["format"]) > FORMAT:
            raise refusal(f"a sweep of format {found}, from a newer version (this one knows format {FORMAT})")
        if changed := _differences(manifest["plan"], described):
            raise refusal(f"another sweep (it differs in {', '.join(changed[:3])})")
        if not same_probe(probe, manifest["probe"]):
            raise refusal("this sweep as rated by another version of the model")
        return len(range(max(manifest["chunk_size"], 1)))
    except InputError:
        raise
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        raise refusal(f"files of a sweep, but no readable {MANIFEST}") from None


def _differences(old: Any, new: Any, name: str = "") -> list[str]:
    """Dotted names. What a later version adds to a spec is left to the probe."""
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return [] if old == new else [name.removeprefix(".spec").removeprefix(".sampling").lstrip(".")]
    return [found for key in old for found in _differences(old[key], new.get(key), f"{name}.{key}")]
