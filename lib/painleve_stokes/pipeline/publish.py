"""Writing executed notebooks and their records into an output folder.

Nothing is written until every notebook has run, and runs that are not repeated keep their results.
"""

import base64
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import nbformat

from ..report import inventory, manual, summary
from ..report.recorder import RECORD
from . import manifest
from .folder import Folder, opened
from .manifest import CHECKS, README, Manifest
from .names import file_stem, reading_order
from .notebooks import Tell, shipped
from .plan import Run
from .values import to_json

Entry = dict[str, Any]

_key = str.casefold  # macOS and Windows do not tell capitals apart


def earlier(folder: Path, runs: Sequence[Run] = ()) -> Manifest:
    """What the folder holds of ours, or an error if these runs could not be written there."""
    with opened(folder, to_write=False) as found:
        ids = {run.id for run in runs}
        again = {k: [e for e in found.manifest[k] if e["run"] in ids] for k in manifest.LISTS}
        found.refuse_to_replace(manifest.every_file(again) | {_copy(run) for run in runs})
        return found.manifest


def _copy(run: Run) -> str:
    return f"notebooks/{run.id}.ipynb"


def _records(notebook: Any) -> Iterator[Entry]:
    """The records in a notebook's outputs, which are taken out of it."""
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            if RECORD in output.get("data", ()):
                yield dict(output.data.pop(RECORD))


def _twins(entry: Entry, other: Entry) -> bool:
    """Whether two runs of one notebook, for two equations, give this figure or table."""
    return entry["run"] != other["run"] and all(entry[k] == other[k] for k in ("notebook", "id"))


def _clash(name: str, entry: Entry, other: Entry, advice: str = "") -> ValueError:
    who = " and ".join(dict.fromkeys((other["run"], entry["run"])))
    return ValueError(
        f"nothing was written, since two results of {who} are both called {name}. "
        f"Give one another name{advice}."
    )


class _Results:
    """The entries and the files of a set of runs."""

    def __init__(self, folder: Path, profile: str) -> None:
        self._profile = profile
        beside_docs = folder.resolve().parent == manual.folder().parent
        self._docs = "../../docs" if beside_docs else manual.ATTACHED
        self.lists: Manifest = {key: [] for key in manifest.LISTS}
        self.files: dict[str, bytes] = {}
        self._owners: dict[str, Entry] = {}

    def _add(self, key: str, entry: Entry, files: dict[str, bytes]) -> None:
        for name in files:
            if _key(name) == CHECKS:
                raise ValueError(
                    f"nothing was written, since {entry['run']} has a table called "
                    f"{entry['id']!r}, and {CHECKS} lists the checks. Give it another name."
                )
            if other := self._owners.get(_key(name)):
                same = key == "artifacts" or all(self.files.get(n) == files[n] for n in files)
                if same and _twins(entry, other):
                    # The second maker becomes the owner, so that a third one is a clash.
                    self._owners |= dict.fromkeys(map(_key, files), entry)
                    return
                raise _clash(name, entry, other)
        self._owners |= dict.fromkeys(map(_key, files), entry)
        self.files |= files
        self.lists[key].append(entry | {"files": list(files)})

    def collect(self, run: Run, notebook: Any) -> None:
        origin = {"run": run.id, "notebook": run.notebook.name}
        parameters = {"parameters": {k: to_json(v) for k, v in run.parameters.items()}}
        notes = []
        for record in _records(notebook):
            kind = record.pop("kind")
            if kind == "note":
                notes.append(record["text"])
            elif kind == "check":
                self.lists["checks"].append(record | origin)
            else:
                images = sorted(record.pop("base64", {}).items(), reverse=True)  # PNG, then PDF
                data = {k: base64.b64decode(v) for k, v in images}
                data |= {k: v.encode() for k, v in record.pop("text", {}).items()}
                stem = f"{kind}s/{file_stem(record.pop('stem'))}"
                key = "artifacts" if record["id"] in inventory.items() else "extras"
                named = {f"{stem}.{suffix}": content for suffix, content in data.items()}
                self._add(key, record | origin | parameters, named)
        entry: Entry = {"id": run.id, **origin, "profile": self._profile, **parameters}
        entry |= {"notes": notes, "ours": run.notebook.home == shipped()}
        if (shipped() / f"{run.notebook.name}.py").is_file():  # also a reader's copy of a chapter
            notebook = manual.linked(notebook, self._docs)
        text = nbformat.writes(nbformat.from_dict(notebook)) + "\n"
        self._add("runs", entry, {_copy(run): text.encode()})

    def keep(self, folder: Folder, complete: bool) -> None:
        """Take over the entries of the runs that are not repeated, if their files are there."""
        old, ours = folder.manifest, {_key(run["id"]) for run in self.lists["runs"]}
        kept = {
            run["id"]
            for run in old["runs"]
            if _key(run["id"]) not in ours and not (complete and run.get("ours", True))
        }
        for key in manifest.LISTS:
            for entry in old[key]:
                names = entry.get("files", ())
                if entry["run"] not in kept or not all((folder.path / n).exists() for n in names):
                    continue
                taken = {n: self._owners[_key(n)] for n in names if _key(n) in self._owners}
                for name, other in taken.items():
                    if not _twins(entry, other):
                        raise _clash(name, other, entry, ", or choose another --out")
                if not taken:
                    self.lists[key].append(entry)
            self.lists[key].sort(key=lambda entry: reading_order(entry["run"]))


def publish(
    folder: Path,
    runs: Sequence[Run],
    notebooks: Sequence[Any],
    profile: str,
    complete: bool,
    tell: Tell = lambda _note: None,
) -> Manifest:
    """Write the runs into `folder`. A `complete` set replaces all runs of our own notebooks."""
    results = _Results(folder, profile)
    for run, notebook in zip(runs, notebooks, strict=True):
        results.collect(run, notebook)
    files = results.files

    def read(name: str) -> str:
        data = files[name] if name in files else (folder / name).read_bytes()
        return manifest.normalised(name, data).decode(errors="replace")

    with opened(folder, to_write=True) as found:
        results.keep(found, complete)
        one_profile = {run["profile"] for run in results.lists["runs"]} == {profile}
        new: Manifest = {
            "format": manifest.FORMAT,
            "profile": profile if one_profile else "mixed",
            "versions": manifest.versions(),
            **results.lists,
        }
        files[CHECKS] = summary.checks_table(new["checks"]).csv().encode()
        files[README] = summary.readme(new, read).encode()
        names = manifest.every_file(new)
        digests = found.manifest.get("sha256", {})
        digests = digests | {name: manifest.digest(name, data) for name, data in files.items()}
        new["sha256"] = {name: digests[name] for name in sorted(names & digests.keys())}
        for note in found.update(files | {manifest.NAME: manifest.dumps(new)}, keep=names):
            tell(note)
    return new
