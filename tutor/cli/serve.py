"""tutor serve"""

import contextlib
import threading
import webbrowser
from typing import TYPE_CHECKING

import click

from tutor.cli.site import build_and_report, site_options

if TYPE_CHECKING:
    from tutor.site.build import Settings


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), help="By default 8642, or any free port if that is taken.")
@click.option("--open/--no-open", "opens", default=True, help="Whether to open the site in the browser.")
@site_options
def command(port: int | None, opens: bool, settings: "Settings") -> None:
    """Open the site on this computer, building it if need be.

    Its library is Tutor's own, or the folder PROBLEMS. If that folder holds a built site, it is served as it is.
    """
    from tutor.site.build import is_current
    from tutor.site.cache import cache_folder, digest
    from tutor.site.folder import read_record
    from tutor.site.server import HOST, open_server

    ready_made = bool(read_record(settings.problems)["files"])
    folder = settings.problems if ready_made else cache_folder() / f"site-{digest([str(settings.problems.resolve())])}"
    with open_server(folder, port) as server, contextlib.suppress(KeyboardInterrupt):
        if not ready_made and not is_current(folder, settings):
            build_and_report(folder, settings)
        address = f"http://{HOST}:{server.server_port}/"
        click.echo(f"Tutor is at {address} (press Ctrl+C to stop).")
        if opens:
            # A terminal's browser would wait here for a page that is not yet being served.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()
