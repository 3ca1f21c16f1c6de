"""The weight of a coil spring and its four constraints, one design a line."""

import sys


def evaluate(wire: float, coil: float, turns: float) -> list[float]:
    """Return the weight, then the constraints, each of which must be at most 0."""
    weight = (turns + 2) * coil * wire**2
    deflection = 1 - coil**3 * turns / (71785 * wire**4)
    stress = (
        (4 * coil**2 - wire * coil) / (12566 * (coil * wire**3 - wire**4))
        + 1 / (5108 * wire**2)
        - 1
    )
    surge = 1 - 140.45 * wire / (coil**2 * turns)
    diameter = (wire + coil) / 1.5 - 1
    return [weight, deflection, stress, surge, diameter]


for line in sys.stdin:
    print(*evaluate(*map(float, line.split())), flush=True)
