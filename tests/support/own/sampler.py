"""A turntable with one of everything: a ring, bolts, a box, a plate arm on a stop, open sections and a floor."""

from liftbench.model import (
    Kind,
    MachineBuilder,
    OwnDesign,
    RingRating,
    Z,
    circle,
    find_section,
    hull,
    parameter,
    plan_view,
    rectangle,
    side_view,
)


class Sampler(OwnDesign):
    defaults = {"rules.cycles": "20000"}  # noqa: RUF012

    rated_load: float = parameter(Kind.MASS, "Duty", "On the hook and on the floor.", (1, 5000), default=40)
    bolt: str = parameter(Kind.CHOICE, "Joints", "Of the shelf.", choices=("M6 4.6", "M10 8.8"), default="M10 8.8")
    ring_moment: float = parameter(Kind.MOMENT, "Joints", "The ring's rating.", (1, 1e6), default=8000)
    stop_size: float = parameter(Kind.LENGTH, "Joints", "Of the arm's stop.", (1, 50), default=12)

    def build(self):
        machine = MachineBuilder(throat=4)
        base = machine.part("base")
        sole = base.plate("sole", 25, rectangle(-170, -170, 170, 170), plan_view(12.5))
        for number, at in enumerate(((140, 140), (140, -140), (-140, 140), (-140, -140)), start=1):
            machine.foot(f"anchor {number}", sole, at, 3000, anchored=True)

        post = machine.part("post")
        foot = post.plate("foot", 20, circle(0, 0, 150), plan_view(75))
        box = post.box("box", (0, 0, 85), (0, 0, 485), depth=120, width=100, web=6, flange=8)
        post.weld(box, foot)
        top = post.plate("top", 12, rectangle(-110, -100, 110, 100), plan_view(491))
        post.weld(box, top)
        post.cut_out(box, (0, 0, 200), 70, 40, 15)
        post.gusset("gusset", box, foot, (-60, 0, 85), ((-60, 0, 175), (-135, 0, 85)), 8)
        lugs = [
            post.plate(f"lug {n}", 10, hull([(60, 330, 0), (60, 440, 0), (120, 400, 32)]), side_view(y))
            for n, y in ((1, 12), (2, -12))
        ]
        rest = post.member("rest", "SHS 60x60x5", (60, 0, 270), (330, 0, 270))
        post.weld(box, *lugs, rest)
        post.cap("cap", rest, 5)
        block = post.plate("block", 20, rectangle(260, 300, 320, 365), side_view(0))
        post.weld(block, rest)
        ring = machine.slewing_ring("ring", sole, foot, (0, 0, 0), 240, RingRating(2e5, 1000 * self.ring_moment, 2e6))
        machine.turn("slew", ring, 0, 40)

        lever = machine.part("lever")
        arm = lever.plate(
            "arm", 12, hull([(120, 400, 35), (290, 415, 50), (290, 400, 35), (750, 390, 25)]), side_view(0)
        )
        machine.pin("pivot", 20, (120, 0, 400), [*lugs, arm])
        machine.stop("stop", arm, block, (290, 0, 365), size=self.stop_size)
        machine.hook("hook", machine.pin("hook pin", 16, (750, 0, 390), [arm]), self.rated_load)

        shelf = machine.part("shelf", material="6082-T6")
        seat = shelf.plate("seat", 12, rectangle(-110, -100, 110, 100), plan_view(503))
        spine = shelf.member("spine", "RHS 80x60x6", (-380, 0, 549), (95, 0, 549))
        shelf.weld(spine, seat)
        bearers = []
        for name, section, x, z in (
            ("angle", "L 50x50x6", -330, 14.5),
            ("folded", "bent U 50x40x5", -170, 25),
            ("flat", "flat 50x10", -20, 25),
        ):
            # The angle hangs from its level leg
            centre = 639 - find_section(section).centroid[1] if name == "angle" else 589 + z
            ends, up = ((x, -150, centre), (x, 150, centre)), Z if name != "angle" else (0, 0, -1)
            bearers.append(shelf.member(name, section, *ends, up=up))
            shelf.weld(bearers[-1], spine)
        sheet = shelf.sheet("sheet", 5, bearers[::-1], stitch=(50, 70))
        machine.bolts("shelf bolts", self.bolt, top, seat, [(x, y, 497) for x in (-85, 85) for y in (-78, 78)])
        machine.floor("shelf", sheet, self.rated_load, loaded_by="spread load")
        machine.mass("battery", 15, spine, (-250, 0, 470), (120, 80, 70))
        return machine
