"""Each call here would take hours, so it ends only if the lock is released and Ctrl-C heard."""

import signal
import subprocess
import sys

import pytest

# The timer's thread needs the interpreter lock to send the signal.
SCRIPT = """
import os, signal, sys, threading
import numpy as np
import mh

def sampler(task):
    while True:
        task(task.lower)

signal.signal(signal.SIGINT, signal.default_int_handler)
problem = mh.Problem("cec2017:30", 30)
endless = dict(out=sys.argv[1], evaluations=1e14)
try:
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    {call}
except KeyboardInterrupt as interrupt:
    print("interrupted", getattr(interrupt, "mh_result", None) is not None)
"""

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@pytest.mark.parametrize(
    ("call", "has_result"),
    [
        ("mh.minimize(problem, method='de', maxfev=1e14)", True),
        ("mh.minimize(max, [(0, 1)], method='de', maxfev=1e14)", True),
        ("mh.run('de', problem, **endless)", False),
        ("mh.run(sampler, problem, **endless)", False),
        ("mh.run('de', mh.CustomProblem('own', max, [(0, 1)]), **endless)", False),
    ],
)
def test_ctrl_c_interrupts(tmp_path, call, has_result):
    command = [sys.executable, "-c", SCRIPT.format(call=call), tmp_path]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (ended.returncode, ended.stdout, ended.stderr) == (0, f"interrupted {has_result}\n", "")


def test_ctrl_c_stops_the_command(tmp_path, installed):
    flags = "run --algorithm de --problem cec2017:1 --dim 10 --evaluations 1e14 --out".split()
    with subprocess.Popen(
        [installed, *flags, tmp_path], stderr=subprocess.PIPE, text=True
    ) as child:
        try:
            child.stderr.readline()
            child.send_signal(signal.SIGINT)
            assert child.wait(timeout=60) in (130, -signal.SIGINT)
            assert "Traceback" not in child.stderr.read()
        finally:
            child.kill()
