"""The format version that a design file, a catalogue file or a price list may state."""

from __future__ import annotations

import re

from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted


def require_readable(version: object, newest: int) -> int:
    if not isinstance(version, str) or not re.fullmatch(r"[1-9][0-9]{0,8}([.,]0+)?", version):
        raise DesignError(f"format {quoted(version)} is not a format version. Make it {newest}.", "format")
    if (number := int(float(version.replace(",", ".")))) > newest:
        raise DesignError(
            f"format {version} is newer than this LiftBench reads (format {newest}). Update LiftBench.", "format"
        )
    return number
