"""The designer's own features in the model and in the frame, against hand calculations."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from own_machines import CRANE, own, staged
from tables import table

from liftbench.catalog.designations import find_section
from liftbench.design.files import read_design, write_design
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.frame.structure import Structure
from liftbench.machines import PRESETS, describe
from liftbench.model.clipping import without
from liftbench.model.facets import Facets
from liftbench.model.features.kinds import feature_text, read_feature
from liftbench.model.hardware import cylinder_lengths, total_mass
from liftbench.model.net_section import section_shares
from liftbench.model.outline import circle, rectangle
from liftbench.study.pipeline import frame_study

STEEL, GRAVITY = 7.85e-6, 9.81
ARM = "body outer arm; piece arm"
TUBE = "body boom; piece tube"


def with_features(*texts, **changes):
    return table(features={f"own {number}": text for number, text in enumerate(texts, start=1)}, **changes)


def doubts(*texts, **changes):
    return " ".join(each.text for each in describe(with_features(*texts, **changes)).machine.features.doubts)


@given(st.floats(-30, 130), st.floats(-30, 90), st.floats(5, 28), st.booleans())
@settings(max_examples=60)
def test_notch_leaves_the_area_that_a_grid_of_points_finds(x, y, size, is_round):
    plate, hole = (
        rectangle(0, 0, 100, 60, 10),
        circle(x, y, size) if is_round else rectangle(x - size, y - size, x + size, y + size),
    )
    grid = np.stack(np.meshgrid(np.arange(0.25, 100, 0.5), np.arange(0.25, 60, 0.5)), axis=-1).reshape(-1, 2)
    reach = plate.distances(hole.polygon())
    if reach.min() < -0.5 and reach.max() > 0.5:
        left = 0.25 * ((plate.distances(grid) < 0) & (hole.distances(grid) > 0)).sum()
        assert sum(each.area_and_centroid()[0] for each in without(plate, hole)) == pytest.approx(left, abs=35)


@given(st.integers(0, 2**32 - 1))
@settings(max_examples=15)
def test_distances_from_a_box_of_triangles_are_those_from_the_box(seed):
    random = np.random.default_rng(seed)
    half, triangles = random.uniform(3, 60, 3), []
    for axis, way in np.ndindex(3, 2):
        square = np.roll(
            [(a, b * (2 * way - 1), 2 * way - 1) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))], axis, 1
        )
        triangles += [half * square[[0, 1, 2]], half * square[[0, 2, 3]]]
    facets, points = Facets(np.array(triangles), np.arange(12) // 2), random.uniform(-1.5, 1.5, (200, 3)) * half
    beyond = np.abs(points) - half
    exact = np.linalg.norm(np.maximum(beyond, 0), axis=1) + np.minimum(beyond.max(axis=1), 0)
    assert facets.distances(points, 1e9) == pytest.approx(exact, abs=1e-6)
    assert [len(places) for places, _ in facets.rims()] == [5] * 6


def test_features_come_back_from_a_design_file_and_names_stay_text(tmp_path):
    design = with_features("Gusset; body base;piece a%3Bb%3A 100%25; face +y; to x; to_face -z; thickness 0.25 in")
    (tmp_path / "own.yaml").write_text(write_design(design))
    assert read_design(tmp_path / "own.yaml", PRESETS).design == design
    gusset = read_feature(*design.features[0])
    assert (gusset.piece, gusset.thickness) == ("a;b: 100%", 6.35) and read_feature(
        "again", feature_text(gusset)
    ) == gusset


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("bracket; body base", "'bracket' is no kind of feature"),
        (f"hole; {ARM}; face +y; diametre 30", "has no 'diametre'. Did you mean diameter"),
        (f"hole; {ARM}; face +y; x 30; x 40", "given twice"),
        ("hole; piece arm", "needs its body"),
        (f"mass; {ARM}; face +z; mass 5 mm", "mass"),
        (f"doubler; {ARM}; face +z; thickness 0", "too small"),
    ],
)
def test_feature_that_cannot_be_read_is_refused_by_name(text, words):
    with pytest.raises(DesignError, match=rf"features\.own 1: .*{words}"):
        describe(with_features(text))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("hole; body inner arm; piece arm; face +y", "no welded body 'inner arm'"),
        (f"hole; {ARM}; face +y/2; x 500", "the face '+y/2' of the arm has gone"),
        (f"hole; {ARM}; face +y; x 5000", "off the face +y of the arm"),
        (f"hole; {ARM}; face +x", "square through the width or the depth"),
        (f"hole; {ARM}; face +y; x 500; diameter 150", "cuts right across the arm"),
        (f"hole; {ARM}; face +y; x 105", "runs into the hole"),
        (f"opening; {ARM}; face +y; outline 500 0, 560 30, 560 0, 500 30", "crosses itself"),
        (f"opening; {ARM}; face +y; outline 500 0, 560 nan, 560 0", "plain numbers"),
        ("hole; body base; piece left track; face +z; x 300; diameter 10", "on which a roller or a pad runs"),
        ("hole; body base; piece left pad 2; face -z; diameter 30", "carries a foot"),
        ("hole; body base; piece hinge beam; face +y; x 20; diameter 30", "cuts into the weld"),
        (f"doubler; {ARM}; face +y; x 90; breadth 100", "runs into the hinge end bush"),
        (f"doubler; {ARM}; face +z; x 600; material 6082-T6", "joins steel to aluminium"),
        (f"plate; {ARM}; face +z; outline 0 0, 90 0, 0 90; plane 500 0 9 1 0 0 0 -1 0", "it floats free"),
        (f"weld; {ARM}; to centre bush", "there is a weld"),
        ("weld; body base; piece left rail; to right rail", "no fillet fits"),
        ("gusset; body base; piece left rail; face +z; to left rail; to_face -z", "make no corner"),
        (f"solid; {ARM}; face +z; shapes eJwDAAAAAAE=", "its shapes are damaged"),
    ],
)
def test_feature_that_cannot_be_made_is_left_out_with_the_reason(text, words):
    machine = describe(with_features(text)).machine
    assert words in doubts(text) and machine.bodies == describe(table()).machine.bodies


@pytest.mark.slow
def test_nothing_of_a_part_passes_while_a_feature_is_left_out_and_nothing_at_all_without_a_mass():
    for text, passing in (
        ("hole; body boom; piece web; face +y", {"frame"}),
        ("mass; body boom; piece web; face +z", set()),
    ):
        checks = staged(own(CRANE, **{"features.lost": text}))[1].values()
        assert {each.subject.part for each in checks if each.status == "pass"} & {"frame", "boom"} == passing
        assert "'lost' is left out: the boom has no piece 'web'" in next(iter(checks)).working[0]


def test_feature_is_on_one_copy_or_on_all_and_weighs_what_it_is():
    plain, hole = describe(table()).machine, "hole; body left outer arm; piece arm; face +y; x 600; diameter 50"
    taken = STEEL * 2 * 6 * math.pi * 25**2
    for text, copies, names in (
        (hole, 1, ("left outer arm", "outer arm")),
        (f"{hole}; copies all", 2, ("outer arm",) * 2),
    ):
        machine = describe(with_features(text)).machine
        assert total_mass(plain) - total_mass(machine) == pytest.approx(copies * taken)
        assert tuple(machine.part_of(f"{side} outer arm").name for side in ("left", "right")) == names


def test_added_weld_runs_where_its_pieces_touch_and_a_torch_can_reach():
    """The beam lies on 120 by 20 mm of the pad. Its end is hidden by the rail, which stands on the rest."""
    machine = describe(with_features("weld; body base; piece hinge beam; to left pad 1; throat 4")).machine
    (weld,) = set(machine.part_of("base").welds) - set(describe(table()).machine.part_of("base").welds)
    assert (weld.name, weld.throat, weld.length) == ("hinge beam to left pad 1", 4, pytest.approx(140, abs=1))


def test_hole_goes_through_the_doubler_round_it_whichever_came_first():
    hole, doubler = f"hole; {ARM}; face +y; x 600; diameter 40", f"doubler; {ARM}; face +y; x 600; breadth 90"
    for texts in ((hole, doubler), (doubler, hole)):
        part = describe(with_features(*texts)).machine.part_of("left outer arm")
        assert len(part.pieces[-1].holes) == 1 and len(part.piece("arm").holes) == 4


def test_net_section_of_a_tube_with_a_doubler_or_without_a_flange():
    section = find_section("RHS 140x80x6")
    area, inertia = section.properties.area, section.properties.inertia_y

    def shares(text):
        part = describe(with_features(text)).machine.part_of("left outer arm")
        return section_shares(part, part.member("arm"), np.array([600.0]), boxed=False)

    for text, added, lever in (
        (f"doubler; {ARM}; face +z; x 600; length 400; breadth 40; thickness 8", 40 * 8, 74),
        (f"hole; {ARM}; face +z; x 600; diameter 40; depth near wall", -40 * 6, 67),
    ):
        expected = inertia + added * lever**2 * area / (area + added)
        assert (shares(text).area, shares(text).inertia_y) == pytest.approx(
            (1 + added / area, expected / inertia), rel=0.01
        )


@pytest.mark.slow
def test_doublers_stiffen_the_frame_and_a_slot_softens_it_as_beam_theory_says():
    def rigidities(**features):
        """The rigidities of the boom at 710 mm."""
        machine, loading, _ = describe(own(CRANE, **{f"features.{key}": text for key, text in features.items()}))
        grid = Structure(machine, loading.basics).grid
        beam = grid.beams["boom", "tube"]
        assert not machine.features.doubts
        return grid.rigidities[:, beam.first_element + np.searchsorted(beam.stations, 711) - 1]

    plain, inertia = rigidities(), find_section("RHS 100x60x5").properties.inertia_y
    plates = {
        side: f"doubler; {TUBE}; face {way}z; x 720; length 380; breadth 28; thickness 5; throat 3"
        for side, way in (("top", "+"), ("bottom", "-"))
    }
    assert rigidities(**plates, mark=f"mass; {TUBE}; face +y; x 710; mass 1; length 200; breadth 20")[2] / plain[
        2
    ] == pytest.approx(1 + 2 * 140 * 52.5**2 / inertia, rel=0.02)
    slot = rigidities(slot=f"opening; {TUBE}; face +y; outline 660 -25, 760 -25, 760 25, 660 25")
    assert slot[2] / plain[2] == pytest.approx(1 - 2 * 5 * 50**3 / 12 / inertia, rel=0.005)
    # Each chord is a channel 60 x 25 x 5, which bends in double curvature over the slot
    assert slot[1] < 0.5 * plain[1] and slot[4] < 12 * 210e3 * 2 * 30e3 / 100**2


@pytest.mark.slow
def test_mass_on_the_platform_adds_its_virtual_work_to_the_cylinders_and_its_moment_to_the_tipping():
    box = "mass; body deck; piece sheet; face +z; x 2400; y 700; mass 500 kg; length 400; breadth 400"
    plain, loaded = (describe(design) for design in (table(), with_features(box)))
    machine, frames = plain.machine, [analyse(*each[:2]) for each in (plain, loaded)]
    assert total_mass(loaded.machine) - total_mass(machine) == pytest.approx(500)
    case = next(n for n, each in enumerate(plain.loading.combinations) if each.purpose == "deflection")
    for index, position in enumerate(machine.positions):
        height = position.values["height"]
        poses = tuple(machine.pose({"height": height + step * (0.01 if index == 0 else -0.01)}) for step in (0, 1))
        leverage = 0.01 / abs(np.diff(cylinder_lengths(machine, machine.cylinders[0], poses))[0])
        gained = (frames[1].first_order.pushes - frames[0].first_order.pushes)[index, case].sum()
        assert gained == pytest.approx(500 * GRAVITY * leverage, rel=2e-3)

    box_x = machine.positions[-1].placements["deck"].at(*loaded.machine.fittings[-1].part.centroid)[0]
    about = "stability/frame/base/left foot 1 to right foot 1/overturning"
    before, after = (next(each for each in frame_study(own).checks if each.id == about) for own in (plain, loaded))
    assert after.capacity - before.capacity == pytest.approx(
        500 * GRAVITY * (box_x - machine.supports[0].point[0]), rel=0.02
    )


def test_floor_of_a_work_platform_with_a_wide_hole_is_not_settled():
    def said(diameter):
        text = f"hole; body platform; piece sheet; face +z; x 200; y 500; diameter {diameter}"
        design = with_values(PRESETS.design("scissor-lift"), {"features.drain": text})
        return " ".join(each.text for each in describe(design).machine.features.doubts)

    assert "must not pass through" in said(20) and not said(12)
