"""Evaluates one design: writes the simulator's input, runs it, and prints the answer for mh."""

import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
MOST_DEFLECTION = 0.005

width, height, material = sys.argv[1:]
deck = (HERE / "template.in").read_text().format(width=width, height=height, material=material)
Path("beam.in").write_text(deck)

# The result of the design before must never pass for this one's.
Path("beam.out").unlink(missing_ok=True)
subprocess.run([sys.executable, HERE / "simulator.py"], check=True)

lines = Path("beam.out").read_text().splitlines()
result = {key: float(number) for key, number in map(str.split, lines)}
print(result["MASS"], result["DEFLECTION"] / MOST_DEFLECTION - 1, result["UTILISATION"] - 1)
