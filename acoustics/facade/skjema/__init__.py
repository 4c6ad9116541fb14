"""Skjema 1 and 2 of Byggforsk A 523.411, as on paper."""
