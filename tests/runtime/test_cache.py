"""The cache: what is in it is whole, and no change of input is answered with a stale result."""

import os
import shlex
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tables import table

from liftbench.catalog.materials import find_material
from liftbench.errors import DesignError
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.runtime.cache import Cache, key_of
from liftbench.runtime.programs import find_program
from liftbench.study.pipeline import full_study

ARM = "outer arm"
KEY, VALUES = key_of("entry"), {"numbers": np.arange(50.0), "words": np.array(["a", "bc"])}
CONTENT = st.recursive(
    st.none() | st.integers() | st.floats(allow_nan=False) | st.text("a;1 of", max_size=5) | st.binary(max_size=3),
    lambda inner: st.lists(inner, max_size=3),
    max_leaves=6,
)


def same(found):
    return found.keys() == VALUES.keys() and all(np.array_equal(found[name], VALUES[name]) for name in VALUES)


@given(CONTENT, CONTENT)
def test_keys_are_equal_only_for_equal_content(first, second):
    assert (key_of(first) == key_of(second)) == (repr(first) == repr(second))


def test_keys_tell_arrays_apart_by_shape_type_and_entries():
    flat = np.arange(6.0)
    arrays = [flat, flat.reshape(2, 3), flat.reshape(3, 2), flat.astype(int), flat + 1e-15]
    assert len({key_of(each) for each in arrays}) == len(arrays)
    with pytest.raises(TypeError):
        key_of(object())


def test_key_of_a_material_holds_every_field():
    steel = find_material("S355")
    assert len({key_of(replace(steel, **{each.name: None})) for each in fields(steel)}) == len(fields(steel))


@settings(max_examples=150)
@given(st.data())
def test_damaged_entry_is_recomputed(tmp_path_factory, data):
    cache = Cache(tmp_path_factory.mktemp("damaged"))
    cache.store(KEY, VALUES)
    (path,) = cache.folder.iterdir()
    stored = bytearray(path.read_bytes())
    place = data.draw(st.integers(0, len(stored) - 1))
    stored[place] ^= data.draw(st.integers(1, 255))
    path.write_bytes(stored[: place if data.draw(st.booleans()) else None])
    assert same(cache.arrays(KEY, lambda: VALUES)) and same(cache.load(KEY))


def test_entry_under_another_name_is_not_believed(tmp_path):
    Cache(tmp_path).store(KEY, VALUES)
    (tmp_path / f"{KEY}.npz").rename(tmp_path / f"{key_of('other')}.npz")
    assert Cache(tmp_path).load(key_of("other")) is None


def test_entries_used_longest_ago_go_first_and_other_files_stay(tmp_path):
    cache, keys = Cache(tmp_path, 35_000), [key_of(number) for number in range(4)]
    abandoned, theirs = tmp_path / f"{KEY}.abc.part", tmp_path / "notes.npz"
    for path in (abandoned, theirs):
        path.write_bytes(bytes(50_000))
        os.utime(path, (0, 0))
    for age, key in zip((30, 20, 10), keys, strict=False):
        cache.data(key, lambda: bytes(10_000))
        os.utime(tmp_path / f"{key}.npz", (time.time() - age,) * 2)
    cache.load(keys[0])
    cache.data(keys[3], lambda: bytes(10_000))
    cache.data(key_of("too large"), lambda: bytes(40_000))
    assert set(tmp_path.iterdir()) == {theirs, *(tmp_path / f"{keys[index]}.npz" for index in (0, 2, 3))}


def test_writers_and_readers_at_once_see_only_whole_entries(tmp_path):
    def work(number):
        size = 1000 * (1 + number % 5)
        found = Cache(tmp_path, 60_000).arrays(key_of(size), lambda: {"values": np.full(size, float(size))})
        return np.array_equal(found["values"], np.full(size, size))

    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(work, range(300)))
    assert not list(tmp_path.glob("*.part"))


def test_folder_that_cannot_be_written_costs_only_time(tmp_path):
    (tmp_path / "file").write_text("")
    assert same(Cache(tmp_path / "file" / "cache").arrays(KEY, lambda: VALUES))


def test_bad_size_limit_is_refused_by_name(monkeypatch):
    monkeypatch.setenv("LIFTBENCH_CACHE_GB", "lots")
    with pytest.raises(DesignError, match="LIFTBENCH_CACHE_GB"):
        Cache.at()


class Studies:
    """Studies of one arm, with the real programs behind scripts that note each call."""

    def __init__(self, folder, patch):
        self.folder, self.log, self.cache = folder, folder / "calls", folder / "cache"
        for name in ("ccx", "gmsh"):
            real = shlex.quote(str(find_program(name)))
            (folder / name).write_text(f'#!/bin/sh\necho {name} >>{shlex.quote(str(self.log))}\nexec {real} "$@"\n')
            (folder / name).chmod(0o755)
            patch.setenv(f"LIFTBENCH_{name.upper()}", str(folder / name))

    def __call__(self, fea="fast", mesh="coarse", cache=True, **changes):
        """The FE utilisations, and the programs that were run for them."""
        self.log.write_text("")
        result = full_study(describe(table(**changes)), Settings(fea, mesh, 1, cache, str(self.cache), (ARM,)))
        found = {c.id: c.utilisation for c in result.checks if (c.subject.source, c.subject.part) == ("fea", ARM)}
        assert None not in found.values()
        return found, set(self.log.read_text().split())


@pytest.fixture(scope="module")
def studies(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        studies = Studies(tmp_path_factory.mktemp("studies"), patch)
        studies.first, called = studies()
        assert called == {"ccx", "gmsh"}
        yield studies


@pytest.mark.slow
def test_rerun_starts_no_solver_and_gives_the_same_numbers(studies):
    assert studies() == (studies.first, set())


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({"rated_load": 1300}, {"ccx"}),
        pytest.param({"rule_set": "factor of safety", "positions": 5}, {"ccx"}, marks=pytest.mark.thorough),
        ({"deck_rail_section": "RHS 140x80x8"}, {"ccx"}),
        pytest.param({"material": "S275"}, {"ccx", "gmsh"}, marks=pytest.mark.thorough),
        ({"weld_throat": 4}, {"ccx", "gmsh"}),
        ({"outer_arm_section": "RHS 140x80x5"}, {"ccx", "gmsh"}),
    ],
    ids=["load", "rule set", "another part", "material", "weld", "wall"],
)
@pytest.mark.slow
def test_change_gives_what_a_fresh_run_gives_and_redoes_only_what_it_must(studies, changes, needed):
    found, called = studies(**changes)
    assert called == needed
    assert found != pytest.approx(studies.first, abs=1e-3)
    assert found == pytest.approx(studies("builtin", cache=False, **changes)[0], abs=1e-3)


@pytest.mark.slow
def test_replaced_program_is_run_again(studies):
    for name in ("ccx", "gmsh"):
        with (studies.folder / name).open("a") as script:
            script.write("# another version\n")
        assert studies() == (studies.first, {name, "ccx"})


@pytest.mark.slow
def test_without_the_cache_nothing_is_read_or_written(studies):
    def listing():
        return {path: path.stat().st_mtime_ns for path in studies.cache.iterdir()}

    before = listing()
    assert studies(cache=False) == (studies.first, {"ccx", "gmsh"})
    assert listing() == before


@pytest.mark.slow
def test_study_survives_a_cache_of_damaged_entries(studies):
    for path in studies.cache.iterdir():
        path.write_bytes(path.read_bytes()[:-100])
    assert studies() == (studies.first, {"ccx", "gmsh"})
