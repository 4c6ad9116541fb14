"""Turning a point. The process that reads a model imports this too, so it needs no Django."""

import math


def turned(point: tuple[float, float], degrees: float) -> tuple[float, float]:
    """Anticlockwise about the origin."""
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return point[0] * cosine - point[1] * sine, point[0] * sine + point[1] * cosine
