"""The `tutor` command. Each subcommand is a module here with a `command`, imported only when it is run."""

import gc
import importlib
import io
import pkgutil
import sys
from typing import Any

import click

from tutor import names
from tutor.errors import InputError

BAD_INPUT = 2


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_")]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in self.list_commands(ctx):
            command: click.Command = importlib.import_module(f"{__name__}.{cmd_name}").command
            return command
        if ctx.resilient_parsing:
            return None
        fix = (
            f"Did you mean 'tutor solve {cmd_name}'?"
            if "." in cmd_name
            else names.suggest(cmd_name, self.list_commands(ctx))
        )
        raise click.UsageError(f"There is no command '{cmd_name}'. {fix}", ctx)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(str(error), err=True)
            ctx.exit(BAD_INPUT)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="forecast-tutor", prog_name="tutor")
def tutor() -> None:
    """Works forecasting and regression exercises step by step.

    Try: tutor solve --data "10 12 13 16" --method moving-average --periods 3
    """


def main() -> None:
    # Solutions use Greek letters and subscripts, which Windows' default code page lacks.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # Loading sympy and building a trace make many objects and next to no garbage.
    gc.set_threshold(400_000, 20, 20)
    try:
        tutor(prog_name="tutor")
    finally:
        gc.freeze()
