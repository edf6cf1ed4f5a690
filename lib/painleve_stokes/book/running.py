"""What a page says on running its notebook: the download, the commands, and the buttons."""

import re
import shlex
from html import escape
from pathlib import PurePosixPath
from urllib.parse import quote, urlsplit

from .chapters import Chapter


def checked_repository(address: str) -> str:
    """The address of the repository's web page, without a final slash or .git."""
    if not re.fullmatch(r"https?://[\w.:-]+(/[\w.~+-]+)+/?", address, re.ASCII):
        raise ValueError(
            f"--repository must be like https://github.com/owner/name, not {address!r:.80}"
        )
    return address.rstrip("/").removesuffix(".git")


def installing(repository: str | None) -> str:
    """The steps up to a folder `chapters` of the reader's own, all typed in one place."""
    where = "any folder" if repository else "the folder of the project's source"
    return (
        f"Once, with Python 3.11 or later, in {where}:\n\n"
        "```sh\npython3 -m venv .venv && . .venv/bin/activate\n"
        f"pip install {f'git+{repository}' if repository else '.'}\n"
        "painleve-stokes init chapters\n```"
    )


def _binder(repository: str, file: str) -> str:
    parts = urlsplit(repository)
    where = f"gh{parts.path}" if parts.netloc == "github.com" else f"git/{quote(repository, '')}"
    return f"https://mybinder.org/v2/{where}/HEAD?labpath={quote(f'results/{file}', '')}"


def panel(chapter: Chapter, seconds: int | None, repository: str | None) -> str:
    """MyST for the top of a chapter. `seconds` is its time on one core, if that is known."""
    name = PurePosixPath(chapter.file).name
    buttons = [f'<a href="{quote(name)}" download>Download the notebook</a>']
    if repository and chapter.ours:
        script = f"notebooks/{'audit/' * chapter.is_audit}{quote(chapter.notebook)}.py"
        buttons.append(f'<a href="{_binder(repository, chapter.file)}">Launch on Binder</a>')
        buttons.append(f'<a href="{escape(repository)}/blob/HEAD/{script}">Source</a>')
    time = f" Run All takes about {seconds} seconds." if seconds else ""
    if chapter.ours:
        then, path = "Then", f"{'audit/' * chapter.is_audit}{chapter.notebook}.ipynb"
    else:
        then, path = "Download the notebook into the new folder `chapters`. Then", name
    return (
        f'<p class="buttons">{" ".join(buttons)}</p>\n\n'
        f'<details class="how-to-run">\n<summary>How to run it.{time}</summary>\n\n'
        f"{installing(repository)}\n\n{then}, in the same terminal:\n\n"
        f"```sh\njupyter lab {shlex.quote(f'chapters/{path}')}\n```\n\n"
        "Its first code cell has the parameters. Set them as on this page, or as you like. "
        "[Installing](/docs/installing.md) has more.\n\n</details>\n"
    )
