"""tutor schema"""

import json

import click

from tutor.cli._output import emit


@click.command()
@click.option("-o", "--output", type=click.Path(dir_okay=False))
def command(output: str | None) -> None:
    """Print the JSON Schema of problem files, for an editor."""
    from tutor.teaching.schema import problem_schema

    emit(json.dumps(problem_schema(), indent=1, ensure_ascii=False) + "\n", output)
