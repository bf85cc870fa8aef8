"""tutor new"""

from pathlib import Path

import click

from tutor.cli._output import complete_method, emit
from tutor.errors import InputError


@click.command()
@click.argument("method", nargs=-1, required=True, shell_complete=complete_method)
@click.option("-o", "--output", type=click.Path(dir_okay=False), help="A new file to write it to.")
def command(method: tuple[str, ...], output: str | None) -> None:
    """Print a commented problem to start from.

    'tutor explain' lists the methods.
    """
    from tutor.teaching.starter import method_called, starter_text

    if output and Path(output).exists():
        raise InputError("This file is there already.", "Choose another name.", output)
    emit(starter_text(method_called(" ".join(method))), output)
