import pytest
import yaml
from support import run_tutor


@pytest.fixture
def exported(tmp_path):
    """Runs tutor export on a problem, and returns the bytes that it wrote."""

    def run(problem, name, *options):
        (tmp_path / "p.yaml").write_text(yaml.safe_dump(problem, sort_keys=False), encoding="utf-8")
        result = run_tutor("export", tmp_path / "p.yaml", "-o", tmp_path / name, *options)
        assert result.exit_code == 0, result.stderr
        return (tmp_path / name).read_bytes()

    return run
