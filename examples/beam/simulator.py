"""Stands for a simulator that you cannot change. It reads beam.in, and writes beam.out.

It computes a cantilever with a rectangular section under a load at its end. Like many real ones, it
talks as it works, has fixed file names, and crashes on some designs.
"""

import sys
from pathlib import Path

# Density in kg/m³, and Young's modulus and the allowed stress in Pa.
MATERIALS = {
    "steel": (7850, 210e9, 235e6),
    "aluminium": (2700, 70e9, 160e6),
    "titanium": (4500, 110e9, 275e6),
}
MOST_SLENDER = 12

deck = dict(line.split(" = ") for line in Path("beam.in").read_text().splitlines())
length, load, width, height = (float(deck[key]) for key in ("length", "load", "width", "height"))
density, modulus, strength = MATERIALS[deck["material"]]

print("meshing")
if height > MOST_SLENDER * width:
    sys.exit("error 47: distorted element")
print("solving")
inertia = width * height**3 / 12
Path("beam.out").write_text(
    f"MASS {density * length * width * height:.9E}\n"
    f"DEFLECTION {load * length**3 / (3 * modulus * inertia):.9E}\n"
    f"UTILISATION {load * length * height / 2 / inertia / strength:.9E}\n"
)
