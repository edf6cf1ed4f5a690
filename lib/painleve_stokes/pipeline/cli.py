"""The command line. docs/command-line.md describes it.

Exit status: 0 for success, 1 for a failed notebook, check or comparison, 2 for bad input.
Commands import what they need themselves, so that `--help` and refusals are quick.
"""

import argparse
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from .. import __version__
from ..equations import resolve
from ..numerics.precision import integer
from ..tasks import pool, store

if TYPE_CHECKING:
    from ..exporting.formats import Export
    from .plan import Layer, Run

# Put before the value of -p, so that argparse does not take -3 for an option. No shell can pass it.
_VALUE = "\0"


def _tell(note: str) -> None:
    print(note, file=sys.stderr)


def _beside(folder: Path, layer: "Layer") -> "Layer":
    """A file named in a parameter file is looked for beside it, wherever the command runs."""
    found = {k: _beside(folder, v) if isinstance(v, dict) else v for k, v in layer.items()}
    if str(found.get("file")).lower() not in ("none", "null"):
        found["file"] = str(folder / Path(str(found["file"])).expanduser())
    return found


def _plan(arguments: argparse.Namespace) -> "list[Run]":
    from .notebooks import select
    from .plan import plan
    from .values import read_file

    changes = [_beside(path.parent, read_file(path, as_typed=True)) for path in arguments.files]
    changes.append({name: value.removeprefix(_VALUE) for name, value in arguments.values})
    return plan(select(arguments.notebooks, _tell), arguments.profile, changes, _tell)


def _run(arguments: argparse.Namespace) -> int:
    runs = _plan(arguments)
    jobs = integer("--jobs", arguments.jobs, 1, 1024)

    from ..report.summary import tally
    from .checkout import edited
    from .execute import execute
    from .failures import NotebookFailed
    from .publish import earlier, publish

    changed = bool(arguments.files or arguments.values)
    folder = arguments.out or Path(
        "results" if arguments.profile == "paper" else f"build/{arguments.profile}"
    )
    if not arguments.out and (changed or edited(runs)):
        folder = Path("build/custom")
        if not changed:
            _tell(f"These are your own or edited notebooks, so the results go to {folder}.")
    earlier(folder, runs)
    environment = {pool.JOBS: str(jobs)}
    if address := arguments.scheduler or os.environ.get(pool.SCHEDULER):
        with pool.connect.__wrapped__(address):  # a wrong address is refused before any notebook
            environment[pool.SCHEDULER] = address
    try:
        executed = execute(runs, jobs, environment, arguments.times)
    except NotebookFailed as failure:
        _tell(f"{failure}\nNothing in {folder} was changed.")
        return 1
    complete = not (changed or arguments.notebooks)
    manifest = publish(folder, runs, executed, arguments.profile, complete, _tell)
    ids = {run.id for run in runs}
    for entry in manifest["runs"]:
        for note in entry["notes"] if entry["id"] in ids else ():
            _tell(f"{entry['id']}: {note}")
    failed = [check for check in manifest["checks"] if check["status"] == "failed"]
    for check in failed:
        _tell(f"FAILED in {check['run']}: {check['id']}, {check['what']}")
    print(f"{tally(manifest)}\nThe report is {folder / 'README.md'}")
    return int(bool(failed))


def _parameters(arguments: argparse.Namespace) -> int:
    from .values import to_json

    runs = _plan(arguments)
    for notebook in dict.fromkeys(run.notebook for run in runs):
        print(notebook.name)
        for name, parameter in notebook.parameters.items():
            values = [str(to_json(r.parameters[name])) for r in runs if r.notebook is notebook]
            print(f"  {name + ' = ' + ' | '.join(dict.fromkeys(values)):<34} {parameter.meaning}")
    return 0


def _compare(arguments: argparse.Namespace) -> int:
    from .compare import differences, scope

    found = list(differences(arguments.one, arguments.other, arguments.text))
    print("\n".join(found) or "The two runs agree.")
    print(scope(arguments.one, arguments.other, arguments.text))
    return int(bool(found))


def _init(arguments: argparse.Namespace) -> int:
    from .copies import copy_to

    print(f"Wrote {len(copy_to(arguments.folder))} files.")
    print(f"To open the chapters: jupyter lab {arguments.folder}")
    print(f"To run them all: painleve-stokes run {arguments.folder}")
    return 0


def _exported(arguments: argparse.Namespace) -> "Export":
    import painleve_stokes as ps

    from ..exporting import formats, own_equation
    from ..transseries.free_energy import free_energy

    content, site, ode = arguments.content, arguments.site, arguments.ode
    digits = integer("--digits", arguments.digits, 1, 10_000)
    length = {"terms": arguments.terms, "log_power": arguments.log_power}
    if ode is not None:
        if content not in ("sector", "stokes-numbers") or any(site) or arguments.quartic:
            raise ValueError("with --ode, export the stokes-numbers, or a sector by its --index")
        ode, leading = (text.removeprefix(_VALUE) for text in (ode, arguments.leading))
        found = ps.transseries_of(ode, leading, at=arguments.at or "infinity", digits=digits)
        if content == "stokes-numbers":
            return own_equation.stokes_constants(found, digits)
        return formats.sector(found.sector(arguments.index or 0, **length), digits)
    if arguments.leading or arguments.at or arguments.index:
        raise ValueError("--leading, --at and --index go with --ode")
    if arguments.quartic:
        if content != "sector":
            raise ValueError("with --quartic, export a sector")
        return formats.sector(ps.quartic_model(arguments.quartic).sector(*site, **length), digits)
    eq = resolve(arguments.equation)
    if build := {"sector": ps.sector, "free-energy": free_energy}.get(content):
        return formats.sector(build(eq, *site, **length), digits)
    sizes = arguments.diagonals, arguments.depth, digits
    return formats.stokes_data(content, eq, *sizes, arguments.normalization)


def _export(arguments: argparse.Namespace) -> int:
    from ..exporting.formats import SUFFIXES, WRITERS

    out = arguments.out
    kind = arguments.format or (SUFFIXES.get(out.suffix.lower()) if out else "json")
    if kind is None:
        raise ValueError(f"give --format, or end --out in one of {' '.join(SUFFIXES)}")
    if out and (out.exists() or not out.parent.is_dir()):
        raise ValueError(f"{out} exists already, or its folder does not")
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: _tell(str(message))
        text = WRITERS[kind](_exported(arguments))
    if out:
        out.write_text(text, "utf-8")
    else:
        sys.stdout.write(text)
    return 0


def _add_export(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("content", choices=("sector", "free-energy", "stokes-numbers", "borel-residues"))
    add("--equation", default="PI", help="PI (the default), PII, or one like 'PII(1/4)'")
    add("--quartic", metavar="T", help="the quartic matrix model at this 't Hooft coupling")
    add("--ode", help="an equation of your own, in place of --equation")
    add("--leading", default="", help="the first term of its solution")
    add("--at", help="the point of its expansion: infinity (the default) or 0")
    add("--index", type=int, nargs="+", metavar="N", help="of its sector (default: 0)")
    add("--format", choices=("json", "csv", "mathematica", "latex"), help="default: as --out ends")
    add("--out", type=Path, help="a new file (default: standard output, as JSON)")
    add("--site", type=int, nargs=2, default=(0, 0), metavar=("N", "M"), help="of a sector")
    add("--terms", type=int, default=20, help="of a sector (default: 20)")
    add("--log-power", type=int, default=0, help="of a sector (default: 0)")
    add("--diagonals", type=int, default=3, help="the largest |ell| of Stokes data (default: 3)")
    add("--depth", type=int, default=3, help="their largest p, or n (default: 3)")
    add("--digits", type=int, default=50, help="of their decimal values (default: 50)")
    add("--normalization", choices=("solution", "free-energy"), default="solution")


def _cache(arguments: argparse.Namespace) -> int:
    count, size = store.clear() if arguments.action == "clear" else store.usage()
    state = "removed from" if arguments.action == "clear" else "in"
    print(f"{count} entries ({size / 1e6:.1f} MB) {state} {store.folder()}")
    return 0


def _book(arguments: argparse.Namespace) -> int:
    from ..book import running, site, sources
    from . import manifest, schedule
    from .notebooks import select

    repository = arguments.repository and running.checked_repository(arguments.repository)
    found, ours = manifest.load(arguments.results), [notebook.name for notebook in select([])]
    complete = {run["notebook"] for run in found["runs"]} >= set(ours)
    seconds = {name: schedule.seconds(name) for name in ours if found["profile"] == "paper"}
    edition = sources.Edition(arguments.results, found, complete, seconds, repository)
    faults = site.build(edition, arguments.out)
    for fault in faults:
        _tell(fault)
    print(f"The site is {arguments.out / 'index.html'}")
    return int(bool(faults))


def _cores() -> int:
    allowed = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    return len(allowed) or os.cpu_count() or 1


def _add_selection(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("notebooks", nargs="*", metavar="NOTEBOOK", help="a name, number, file or folder")
    add("--profile", default="paper", help="paper (the default) or quick")
    add("-p", nargs=2, action="append", default=[], dest="values", metavar=("NAME", "VALUE"))
    add("-f", action="append", default=[], dest="files", type=Path, help="YAML, TOML or JSON")


def _marked(words: Sequence[str]) -> list[str]:
    """The words with a mark before each formula: argparse takes -1/2 or -2z for an option."""
    values = {i + 2 for i, word in enumerate(words) if word == "-p"}
    values |= {i + 1 for i, word in enumerate(words) if word in ("--ode", "--leading")}
    return [
        _VALUE + word if i in values and _is_negative(word) else word
        for i, word in enumerate(words)
    ]


def _is_negative(word: str) -> bool:
    return word.startswith("-") and not word.startswith("--") and word not in ("-p", "-f", "-h")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="painleve-stokes", description="An independent companion to arXiv:2203.13726."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, function: object, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary)
        added.set_defaults(function=function)
        return added

    run = command("run", _run, "run notebooks, and write figures, tables and the report")
    _add_selection(run)
    run.add_argument("--out", type=Path, help="default: results, build/quick or build/custom")
    cores = min(_cores(), 8)
    run.add_argument("--jobs", type=int, default=cores, help=f"processes (default: {cores})")
    run.add_argument(
        "--scheduler", metavar="ADDRESS", help="send the long tasks to this Dask scheduler"
    )
    run.add_argument("--times", action="store_true", help="list the slowest runs and cells")
    book = command("book", _book, "make a web site of the executed notebooks")
    book.add_argument("results", type=Path, nargs="?", default=Path("results"), metavar="RESULTS")
    book.add_argument("--out", type=Path, default=Path("build/book"), help="default: build/book")
    book.add_argument("--repository", metavar="URL", help="adds source and launch buttons")
    _add_export(command("export", _export, "write sectors or Stokes data for other programs"))
    _add_selection(command("parameters", _parameters, "list parameters, values and meanings"))
    compare = command("compare", _compare, "say whether two runs agree")
    compare.add_argument("one", type=Path, metavar="DIR_A")
    compare.add_argument("other", type=Path, metavar="DIR_B")
    compare.add_argument("--text", action="store_true", help="also the notebooks and the report")
    command("init", _init, "make editable copies of the notebooks").add_argument(
        "folder", type=Path, metavar="DIR"
    )
    command("cache", _cache, "show or clear the cache").add_argument(
        "action", nargs="?", choices=("info", "clear"), default="info"
    )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(_marked(sys.argv[1:] if argv is None else argv))
    try:
        return int(arguments.function(arguments))
    except (ValueError, OSError) as error:
        print(f"painleve-stokes: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted. A new run takes up from the cache.", file=sys.stderr)
        return 130
