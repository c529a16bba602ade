"""The kinds of value that a parameter may have."""

from __future__ import annotations

from enum import Enum


class Kind(Enum):
    """What a value is, and how it is held."""

    LENGTH = "length"  # float, mm
    MASS = "mass"  # float, kg
    FORCE = "force"  # float, N
    PRESSURE = "pressure"  # float, MPa
    ANGLE = "angle"  # float, degrees
    SPEED = "speed"  # float, mm/s
    FLOW = "flow"  # float, l/min
    POWER = "power"  # float, W
    MOMENT = "moment"  # float, Nm
    VOLUME = "volume"  # float, l
    ROTATION = "speed of rotation"  # float, rpm
    TIME = "time"  # float, s
    RATIO = "ratio"  # float; may be typed as a percentage
    COUNT = "count"  # int
    CHOICE = "choice"  # str, one of `choices`
    SECTION = "section"  # str, a section's catalogue name; `choices` lists the families allowed
    MATERIAL = "material"  # str, a material's catalogue name
    TEXT = "text"  # str, which may be empty
    TABLE = "table"  # tuple of (name, text) pairs, which the machine interprets; set as `key.name=text`
