"""HTML to PDF, by WeasyPrint or plutoprint. Neither is allowed to fetch anything."""

import contextlib
import io
import re
import sys
from functools import cache
from typing import Any

from tutor.errors import InputError
from tutor.rendering import fonts
from tutor.rendering.documents import with_fonts

_OWN_STYLE = re.compile(r"<style>(.*?)</style>", re.DOTALL)
_PANGO = {
    "linux": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "darwin": "brew install pango",
}


def write_pdf(document: str, engine: str) -> bytes:
    chosen = choose_engine(engine)
    return _by_weasyprint(document) if chosen == "weasyprint" else _by_plutoprint(document)


def choose_engine(engine: str) -> str:
    for name in ("weasyprint", "plutoprint") if engine == "auto" else (engine,):
        if _load(name):
            return name
    if engine == "weasyprint":
        fix = f"Run: {_PANGO[sys.platform]}" if sys.platform in _PANGO else "Use --pdf-engine plutoprint."
        raise InputError("WeasyPrint cannot start, because the Pango library is missing.", fix)
    cause = (
        "plutoprint is not installed."
        if engine == "plutoprint"
        else "No PDF engine can start: WeasyPrint needs Pango, and plutoprint is not installed."
    )
    raise InputError(cause, f'Run: "{sys.executable}" -m pip install plutoprint')


@cache
def _load(name: str) -> Any:
    # Without Pango, WeasyPrint prints advice to standard output before it fails.
    with contextlib.redirect_stdout(io.StringIO()), contextlib.suppress(ImportError, OSError):
        return __import__(name)
    return None


@cache
def _weasyprint_fonts(extended: bool) -> tuple[Any, Any, Any]:
    """Unpacking the fonts takes as long as setting a page, so it is done once."""
    weasyprint = _load("weasyprint")
    fetcher = weasyprint.URLFetcher(allowed_protocols=["data"])
    configuration = weasyprint.text.fonts.FontConfiguration()
    return (
        fetcher,
        configuration,
        weasyprint.CSS(string=fonts.font_faces(extended), font_config=configuration, url_fetcher=fetcher),
    )


@cache
def _weasyprint_style(rules: str) -> Any:
    """A class set would otherwise parse the same style sheet for every student."""
    return _load("weasyprint").CSS(string=rules, url_fetcher=_weasyprint_fonts(False)[0])


def _by_weasyprint(document: str) -> bytes:
    fetcher, configuration, faces = _weasyprint_fonts(fonts.needs_extended(document))
    sheets = [faces]
    if own := _OWN_STYLE.search(document):
        document = document.replace(own.group(), "", 1)
        sheets.append(_weasyprint_style(own[1]))
    page = _load("weasyprint").HTML(string=document, url_fetcher=fetcher)
    written: bytes = page.write_pdf(stylesheets=sheets, font_config=configuration)
    return written


def _by_plutoprint(document: str) -> bytes:
    plutoprint = _load("plutoprint")

    class NoFetching(plutoprint.ResourceFetcher):  # type: ignore[misc,name-defined]
        def fetch_url(self, url: str) -> None:
            return None

    book = plutoprint.Book(media=plutoprint.MEDIA_TYPE_PRINT)
    book.custom_resource_fetcher = NoFetching()
    # Its FreeType cannot unpack WOFF2.
    book.load_html(with_fonts(document, "woff"))
    stream = io.BytesIO()
    book.write_to_pdf_stream(stream)
    return stream.getvalue()
