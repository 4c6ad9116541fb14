"""Single-number ratings by ISO 717. These names are public."""

from acoustics.ratings.iso_717 import Airborne, Impact, airborne, impact

__all__ = ["Airborne", "Impact", "airborne", "impact"]
