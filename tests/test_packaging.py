"""A wheel has to carry the folders that stand beside the package in a checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_a_wheel_makes_a_pdf_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        capture_output=True,
        check=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("forecast_tutor-*.whl"))) as wheel:
        assert not [name for name in wheel.namelist() if "node_modules" in name or name.endswith(".pyc")]
        wheel.extractall(tmp_path / "installed")
    script = """
from tutor import cli, resources
assert "installed" in resources.TEMPLATES.parts and any(resources.SITE.iterdir())
cli.tutor(["solve", str(resources.PROBLEMS / "averages" / "shed-sales.yaml"), "-o", "sheds.pdf"])
"""
    subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(tmp_path / "installed")},
        check=True,
    )
    assert (tmp_path / "sheds.pdf").read_bytes().startswith(b"%PDF")
