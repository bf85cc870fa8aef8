"""tutor explain"""

import click

from tutor.cli._output import choose_format, emit, one_of, rendering_options
from tutor.rendering.options import PAGE_FORMATS, Options


@click.command()
@click.argument("topic", nargs=-1)
@click.option("--style", default="render-stair", help="Whose symbols to use.")
@click.option("--format", "form", type=one_of(PAGE_FORMATS))
@click.option("-o", "--output", type=click.Path(dir_okay=False))
@rendering_options
def command(topic: tuple[str, ...], style: str, form: str | None, output: str | None, options: Options) -> None:
    """Print a short note on a method, a measure, a slip or an idea.

    With no topic, list them.
    """
    from tutor.rendering.documents import render_page
    from tutor.teaching.explain import index_page, note

    page = note(" ".join(topic), style) if topic else index_page()
    emit(render_page(page, choose_format(form, output, PAGE_FORMATS), options), output)
