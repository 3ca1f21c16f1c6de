import os
import subprocess
import sysconfig
from pathlib import Path

import pytest

INSTALLED = Path(sysconfig.get_path("scripts")) / "mh"


@pytest.fixture
def installed():
    """The command that the wheel installs."""
    return INSTALLED


@pytest.fixture
def cli():
    """Runs the Rust binary that $MH names, or else the installed command."""

    def run(*arguments, stdin=""):
        command = [os.environ.get("MH", INSTALLED), *map(str, arguments)]
        return subprocess.run(
            command, input=stdin, capture_output=True, text=True, check=True
        ).stdout

    return run
