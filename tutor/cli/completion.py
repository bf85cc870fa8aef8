"""tutor completion"""

import click
from click.shell_completion import get_completion_class

from tutor.cli._output import one_of


@click.command()
@click.argument("shell", type=one_of(("bash", "zsh", "fish")))
@click.pass_context
def command(context: click.Context, shell: str) -> None:
    """Print the script that gives a shell tab completion.

    For bash, add to ~/.bashrc:  eval "$(tutor completion bash)"
    """
    completer = get_completion_class(shell)
    assert completer is not None
    click.echo(completer(context.find_root().command, {}, "tutor", "_TUTOR_COMPLETE").source())
