"""tutor site"""

import functools
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tutor import names
from tutor.cli import BAD_INPUT
from tutor.cli._output import one_of
from tutor.errors import InputError
from tutor.rendering.options import PAPERS, PDF_ENGINES, Options
from tutor.resources import PROBLEMS

if TYPE_CHECKING:
    from tutor.site.build import Settings


def site_options(function: Callable[..., None]) -> Callable[..., None]:
    """Adds the options for what the site holds, and passes them on as one `settings`."""

    @click.argument("problems", required=False, type=click.Path(exists=True, file_okay=False, path_type=Path))
    @click.option("--title", default="Tutor", help="The name at the top of every page, such as your course's.")
    @click.option("--variants", type=click.IntRange(0, 100), default=8, help="Sets of new numbers for each exercise.")
    @click.option("--paper", type=one_of(PAPERS), default="a4", help="The page size of the downloads.")
    @click.option("--pdf-engine", type=one_of(PDF_ENGINES), default="auto", help="auto tries WeasyPrint first.")
    @functools.wraps(function)
    def command(problems: Path | None, title: str, variants: int, paper: str, pdf_engine: str, **rest: Any) -> None:
        from tutor.site.build import Settings

        options = Options(paper=paper, pdf_engine=pdf_engine)
        function(settings=Settings(problems or PROBLEMS, title.strip() or "Tutor", variants, options), **rest)

    return command


def build_and_report(folder: Path, settings: "Settings") -> bool:
    """Whether every problem went in."""
    from tutor.site.build import build_site

    say = functools.partial(click.echo, err=True)
    built = build_site(folder, settings, say)
    for message in (*built.warnings, *built.faults):
        say(str(message))
    if not built.exercises:
        raise InputError("No problem here could be solved, so no site was built.", where=str(settings.problems))
    left_out = f", and left out {len(built.faults)}" if built.faults else ""
    say(f"Built {names.counted(built.exercises, 'exercise')} into {folder}{left_out}.")
    return not built.faults


@click.command()
@click.option("-o", "--output", required=True, type=click.Path(path_type=Path), help="The folder to build into.")
@site_options
def command(output: Path, settings: "Settings") -> None:
    """Build a web site that solves and marks in the browser.

    Its library is Tutor's own, or the folder PROBLEMS. Any plain web host can serve it. The first build needs Node.js
    and the internet.

    \b
      tutor site -o public/
      tutor site my-problems/ --title "OPS 301" -o public/
    """
    if not build_and_report(output, settings):
        sys.exit(BAD_INPUT)
