"""Turns what the user names as DESIGN into a design: a preset, a design file, a FreeCAD model or a Python file."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from liftbench.design.files import Loaded, apply_overrides, read_design, write_design
from liftbench.design.parameters import Design
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted, suggestion
from liftbench.loads.loading import LoadedMachine
from liftbench.machines import MACHINES, OUR_MACHINES, PRESETS, describe
from liftbench.machines.own import own_machine
from liftbench.model.changes import Change
from liftbench.model.features.applying import entries_of
from liftbench.runtime.own_files import machine_name, trust
from liftbench.storage.adopting import Adoption
from liftbench.storage.changes import refuse_changes
from liftbench.storage.saved_design import read_model
from liftbench.storage.saved_tree import read_adoption
from liftbench.study.results import Result, TakenFromPreset
from liftbench.study.voiding import with_changes


@dataclass(frozen=True)
class Source:
    name: str
    loaded: Loaded
    model: Path | None = None
    """The .FCStd that it was read from."""
    changes: tuple[Change, ...] = ()
    """What the designer has done to that model's geometry, and the design knows nothing of."""

    @property
    def design(self) -> Design:
        return self.loaded.design

    def design_file(self) -> str:
        return write_design(self.design, self.loaded.preset)

    def completed(self, result: Result) -> Result:
        """With what a study cannot know: the designer's changes, and the keys that the preset gave."""
        taken = self.loaded.taken_from_preset
        preset = TakenFromPreset(self.loaded.preset, taken) if taken else None
        return with_changes(replace(result, taken_from_preset=preset), self.changes)

    def unchanged(self) -> Source:
        """For a search, whose answer would be taken to hold for the model as it is."""
        refuse_changes(self.changes)
        if entries_of(self.design):
            refuse_changes(self.described().machine.features.doubts)
        return self

    def folder(self, holding: str, chosen: str | os.PathLike[str] | None) -> Path:
        """For a command's files."""
        return Path(f"{self.name}-{holding}" if chosen is None else chosen)

    def described(self) -> LoadedMachine:
        """A refusal says where the value to blame was given."""
        try:
            return describe(self.design)
        except DesignError as error:
            raise self.loaded.locate(error) from error

    def buildable(self) -> Design:
        """The design, once it is known to assemble."""
        self.described()
        return self.design


def is_model(path: Path) -> bool:
    return path.suffix.casefold() == ".fcstd"


def own_machine_name(path: Path) -> str:
    """Makes a user's machine known, once its file has run without a fault."""
    if not (name := machine_name(path)) or name in OUR_MACHINES or name in set(PRESETS.names) - set(MACHINES):
        raise DesignError(f"{path.name} would name its machine {quoted(name)}, which is not free. Rename the file.")
    own_machine(path.absolute())
    return trust(path)


def read_source(
    named: str | os.PathLike[str], overrides: Sequence[str] = (), values: Mapping[str, object] | None = None
) -> Source:
    """`overrides` are `KEY=VALUE` texts. A preset's name means the preset, even beside a file of that name."""
    path, model, adoption = Path(named), None, Adoption()
    if isinstance(named, str) and named in PRESETS.names:
        loaded = apply_overrides(PRESETS.design(named), overrides, named)
    elif not os.path.lexists(path):
        raise DesignError(
            f"{quoted(path.name) if len(path.parts) < 2 else path} is neither a file nor a preset. "
            f"{suggestion(path.name, PRESETS.names)}The presets are {', '.join(PRESETS.names)}."
        )
    elif path.suffix.casefold() == ".py":
        name = own_machine_name(path)
        loaded = apply_overrides(PRESETS.design(name), overrides, name)
    elif is_model(path):
        model, saved, adoption = path, read_model(path), read_adoption(path)
        changed = apply_overrides(adoption.into(saved.design), overrides)
        loaded = Loaded(changed.design, {**saved.places, **changed.places}, str(path))
    else:
        loaded = read_design(path, PRESETS, overrides)
    if values:
        places = {**loaded.places, **dict.fromkeys(values, "")}
        loaded = replace(loaded, design=with_values(loaded.design, values), places=places)
    return Source(path.stem, loaded, model, adoption.changes)
