"""Joins everyone's documents into one file for the printer. Each starts a new page."""

import io
import re
from collections.abc import Sequence
from pathlib import Path

from tutor.errors import InputError

_BETWEEN = {"text": "\f\n", "markdown": "\n---\n\n"}
_ENCODINGS = re.compile(r"(?<=\\usepackage\[)[\w,]+(?=\]\{fontenc\})")


def merge(files: Sequence[tuple[str, Path]], form: str, duplex: bool = False) -> str | bytes:
    """`files` pairs a student with their document. With `duplex`, nobody's starts on the back of another's."""
    if form == "pdf":
        return _pdf(files, duplex)
    texts = (path.read_text("utf-8", "replace") for _, path in files)
    if form in _BETWEEN:
        return _BETWEEN[form].join(texts)
    opening, closing = ("<body", "</body>") if form == "html" else ("\\begin{document}", "\\end{document}")
    head, bodies, encodings = "", [], dict[str, None]()
    for text in texts:
        before, _, rest = text.partition(opening)
        # The longest head is the one with the fonts for every script.
        head = max(head, before, key=len)
        body = rest.rpartition(closing)[0]
        bodies.append(body.partition(">")[2] if form == "html" else body)
        if form == "latex":
            encodings |= dict.fromkeys(name for found in _ENCODINGS.findall(before) for name in found.split(","))
    return _html(head, bodies, duplex) if form == "html" else _latex(head, bodies, list(encodings), duplex)


def _html(head: str, bodies: list[str], duplex: bool) -> str:
    side = "right" if duplex else "page"
    style = f"<style>.copy + .copy {{ break-before: {side}; }} @page {{ @bottom-center {{ content: none; }} }}</style>"
    copies = "".join(f'<div class="copy">{body}</div>\n' for body in bodies)
    return head.replace("</head>", f"{style}\n</head>") + f"<body>\n{copies}</body>\n</html>\n"


def _latex(head: str, bodies: list[str], encodings: list[str], duplex: bool) -> str:
    # The last encoding is the document's own.
    head = _ENCODINGS.sub(",".join(sorted(encodings, key=lambda name: name == "T1")), head)
    blank_back = "\\ifodd\\value{page}\\else\\thispagestyle{empty}\\mbox{}\\clearpage\\fi" * duplex
    between = f"\\clearpage{blank_back}\\setcounter{{page}}{{1}}\\setcounter{{equation}}{{0}}\n"
    return f"{head}\\begin{{document}}{between.join(bodies)}\\end{{document}}\n"


def _pdf(files: Sequence[tuple[str, Path]], duplex: bool) -> bytes:
    import pypdf

    writer = pypdf.PdfWriter()
    for label, path in files:
        first = len(writer.pages)
        try:
            for page in pypdf.PdfReader(path).pages:
                writer.add_page(page)
        except (pypdf.errors.PyPdfError, OSError):
            raise InputError("This PDF cannot be read.", "Delete it, and run the command again.", str(path)) from None
        writer.add_outline_item(title=label, page_number=first)
        if duplex and len(writer.pages) % 2:
            writer.add_blank_page()
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()
