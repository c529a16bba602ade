"""Turns what the user names as DESIGN into a design: a preset, a design file or a FreeCAD model."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from liftbench.cad.changes import Change, refuse_changes
from liftbench.cad.saved_design import read_model
from liftbench.cad.saved_tree import read_changes
from liftbench.design.files import Loaded, apply_overrides, read_design
from liftbench.design.parameters import Design
from liftbench.design.values import with_values
from liftbench.design.wording import quoted, suggestion
from liftbench.errors import DesignError
from liftbench.machines import DESIGN_TYPES, describe


@dataclass(frozen=True)
class Source:
    name: str
    loaded: Loaded
    model: Path | None = None
    """The .FCStd that it was read from."""

    @cached_property
    def changes(self) -> tuple[Change, ...]:
        """What the designer has done to the model's geometry, which the design knows nothing of."""
        return read_changes(self.model) if self.model else ()

    @property
    def design(self) -> Design:
        return self.loaded.design

    def unchanged(self) -> Source:
        """For a search, whose answer would be taken to hold for the model as it is."""
        refuse_changes(self.changes)
        return self

    def folder(self, holding: str, chosen: str | os.PathLike[str] | None) -> Path:
        """For a command's files."""
        return Path(f"{self.name}-{holding}" if chosen is None else chosen)

    def buildable(self) -> Design:
        """The design, once it is known to assemble. A refusal says where the value to blame was given."""
        try:
            describe(self.design)
        except DesignError as error:
            raise self.loaded.locate(error) from error
        return self.design


def is_model(path: Path) -> bool:
    return path.suffix.casefold() == ".fcstd"


def read_source(
    named: str | os.PathLike[str], overrides: Sequence[str] = (), values: Mapping[str, object] | None = None
) -> Source:
    """`overrides` are `KEY=VALUE` texts. A preset's name means the preset, even beside a file of that name."""
    path, model = Path(named), None
    if isinstance(named, str) and named in DESIGN_TYPES:
        loaded = apply_overrides(DESIGN_TYPES[named](), overrides)
    elif not os.path.lexists(path):
        raise DesignError(
            f"{quoted(path.name) if len(path.parts) < 2 else path} is neither a file nor a preset. "
            f"{suggestion(path.name, DESIGN_TYPES)}The presets are {', '.join(DESIGN_TYPES)}."
        )
    elif is_model(path):
        model, saved = path, read_model(path)
        changed = apply_overrides(saved.design, overrides)
        loaded = Loaded(changed.design, {**saved.places, **changed.places}, str(path))
    else:
        loaded = read_design(path, DESIGN_TYPES, overrides)
    if values:
        places = {key: place for key, place in loaded.places.items() if key not in values}
        loaded = Loaded(with_values(loaded.design, values), places, loaded.file)
    return Source(path.stem, loaded, model)
