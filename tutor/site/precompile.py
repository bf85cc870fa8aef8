"""Runs inside Pyodide at build time, and writes the archives that the browser loads.

Compiling from source would take the browser longer than everything else that it does.
"""

import gc
import importlib
import importlib.machinery
import importlib.util
import marshal
import sys
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from types import CodeType

# The last two are where site/scripts/worker.js puts things too.
WHEELS, BASE, OUT, LIBRARIES, APP = Path("/wheels"), Path("/base"), Path("/out"), "/libraries.zip", Path("/app")
ALWAYS = ("jinja2", "markupsafe", "mpmath", "voluptuous", "yaml")
ON_DEMAND = {"openpyxl": ("openpyxl", "et_xmlfile"), "xlsxwriter": ("xlsxwriter",)}
# What Tutor uses of the standard library, beyond what the libraries do. Any other module is shipped as source.
STANDARD = ("base64", "csv", "dataclasses", "difflib", "html", "pkgutil", "statistics", "tempfile", "textwrap")


def libraries() -> None:
    gc.disable()
    sys.dont_write_bytecode, sys.pycache_prefix = False, "/tmp/bytecode"
    sys.path.append(str(WHEELS))
    for name in ("sympy", *ALWAYS, *ON_DEMAND, *STANDARD):
        importlib.import_module(name)
    imported = {Path(file) for module in list(sys.modules.values()) if (file := getattr(module, "__file__", None))}
    # Two thirds of sympy are never imported.
    sympy = [path for path in _sources("sympy") if path in imported]
    _write("libraries", _compiled([*sympy, *_sources(*ALWAYS)]))
    for name, packages in ON_DEMAND.items():
        _write(name, _compiled(_sources(*packages)))
    _write("stdlib", _standard_library(imported))


def package() -> None:
    """Compiles Tutor, and has it solve once, which proves the runtime and leaves its templates compiled too."""
    gc.disable()
    with zipfile.ZipFile(OUT / "source.zip") as source:
        for name in source.namelist():
            path, content = APP / name, source.read(name)
            if name.endswith(".py"):
                path, content = path.with_suffix(".pyc"), _bytecode(compile(content, name, "exec", dont_inherit=True))
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
    Path(LIBRARIES).write_bytes((BASE / "libraries.zip").read_bytes())
    sys.path[:0] = [str(APP), LIBRARIES]
    bridge = importlib.import_module("tutor.site.bridge")
    bridge.start("{}")
    bridge.rehearse()
    files = (path for path in sorted(APP.rglob("*")) if path.is_file())
    _write("tutor", ((str(path.relative_to(APP)), path.read_bytes()) for path in files))


def _sources(*packages: str) -> list[Path]:
    return [path for name in packages for path in sorted((WHEELS / name).rglob("*.py"))]


def _compiled(paths: Iterable[Path]) -> Iterator[tuple[str, bytes]]:
    for path in paths:
        # The loader finds what importing has already compiled.
        code = importlib.machinery.SourceFileLoader(path.stem, str(path)).get_code(path.stem)
        assert code is not None
        yield f"{path.relative_to(WHEELS)}c", _bytecode(code)


def _standard_library(imported: set[Path]) -> Iterator[tuple[str, bytes]]:
    path = Path(next(entry for entry in sys.path if entry.endswith(".zip")))
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            if path / name in imported:
                # Pyodide's own modules read their docstrings.
                code = compile(
                    archive.read(name), name, "exec", dont_inherit=True, optimize=2 * ("pyodide" not in name)
                )
                yield f"{name}c", _bytecode(code)
            else:
                yield name, archive.read(name)


def _bytecode(code: CodeType) -> bytes:
    """A .pyc file that is never checked against a source (PEP 552)."""
    return importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8) + marshal.dumps(code)


def _write(name: str, entries: Iterable[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(OUT / f"{name}.zip", "w") as archive:
        for entry, content in entries:
            archive.writestr(zipfile.ZipInfo(entry), content, zipfile.ZIP_DEFLATED)
