"""A hydraulic floor crane, written on liftbench.model alone. Try `liftbench check workshop_crane.py`."""

from liftbench.model import Kind, MachineBuilder, OwnDesign, find_section, hull, parameter, side_view

SIDES = (("left", 1), ("right", -1))
RAISING = (0, -1, 0)
"""The boom rises as it turns about this axis."""
WHEEL, CHEEK = 80, 8


class WorkshopCrane(OwnDesign):
    """The mast stands on the origin, and the boom is drawn level, along x."""

    defaults = {"rule_set": "factor of safety", "rules.cycles": "5000", "rules.dynamic_factor": "1.1"}  # noqa: RUF012

    rated_load: float = parameter(Kind.MASS, "Duty", "On the hook.", (10, 5000), default="250 kg")
    reach: float = parameter(Kind.LENGTH, "Duty", "From the mast to the hook.", (700, 2500), default=1000)
    height: float = parameter(Kind.LENGTH, "Duty", "Of the boom's pivot.", (1300, 2500), default=1450)
    track: float = parameter(Kind.LENGTH, "Frame", "Between the middles of the legs.", (600, 2000), default=1100)
    leg_section: str = parameter(Kind.SECTION, "Frame", "The two legs.", choices=("RHS",), default="RHS 120x60x5")
    beam_section: str = parameter(Kind.SECTION, "Frame", "Between the legs.", choices=("RHS",), default="SHS 100x100x8")
    mast_section: str = parameter(Kind.SECTION, "Frame", "The mast.", choices=("RHS",), default="RHS 120x80x8")
    boom_section: str = parameter(Kind.SECTION, "Boom", "The boom.", choices=("RHS",), default="RHS 100x60x5")
    bore: float = parameter(Kind.LENGTH, "Ram", "Of its barrel.", (32, 125), default=40)
    rod: float = parameter(Kind.LENGTH, "Ram", "Its rod's diameter.", (18, 90), default=28)
    pressure: float = parameter(Kind.PRESSURE, "Ram", "At which its valve opens.", (1, 70), default="110 bar")

    def build(self) -> MachineBuilder:
        crane = MachineBuilder("S355", throat=5)
        leg, mast, boom = map(find_section, (self.leg_section, self.mast_section, self.boom_section))

        # The frame: two legs on castors, a beam between them, and the mast, which the beam's halves butt against
        frame, level, front = crane.part("frame"), WHEEL + 35 + leg.depth / 2, self.reach + 450
        post = frame.member("mast", mast, (0, 0, level - leg.depth / 2), (0, 0, self.height - 120))
        for side, sign in SIDES:
            y = sign * self.track / 2
            rail = frame.member(f"{side} leg", leg, (-350, y, level), (front, y, level))
            ends = (0, sign * mast.width / 2, level), (0, y - sign * leg.width / 2, level)
            frame.weld(frame.member(f"{side} beam", self.beam_section, *ends), post, rail)
            for end, x in (("rear", -280), ("front", front - 70)):
                crane.castor(f"{side} {end} castor", rail, (x, y), 500, diameter=WHEEL)

        # Plates on the mast's sides hold the boom, and lugs on its front hold the ram
        pivot, foot, half = (0, 0, self.height), (mast.depth / 2 + 60, 0, self.height - 850), mast.depth / 2
        lap = [(way * (half + 20), self.height - down, 10) for way in (-1, 1) for down in (130, 300)]
        root = [(half, foot[2] + up, 0) for up in (-130, 25)]
        cheeks, lugs = [], []
        for side, sign in SIDES:
            beside = side_view(sign * (mast.width + CHEEK) / 2)
            cheeks.append(frame.plate(f"{side} cheek", CHEEK, hull([*lap, (0, self.height, 45)]), beside))
            lugs.append(
                frame.plate(f"{side} ram lug", CHEEK, hull([*root, (foot[0], foot[2], 30)]), side_view(sign * 24))
            )
            frame.weld(post, cheeks[-1], lugs[-1])

        # The boom, with a pair of plates on its sides for the ram and another for the hook
        jib = crane.part("boom")
        tube = jib.member("tube", boom, (-60, 0, self.height), (self.reach + 60, 0, self.height))
        head, tip = (330, 0, self.height - boom.depth / 2 - 50), (self.reach, 0, self.height - boom.depth / 2 - 45)
        plates = {}
        for name, (x, _, z), length in (("ram", head, 200), ("hook", tip, 100)):
            lap = [
                (x + way * (length / 2 - 10), self.height + up * (boom.depth / 2 + 5), 10)
                for way in (-1, 1)
                for up in (-1, 1)
            ]
            outline = hull([*lap, (x, z, 30)])
            beside = {side: side_view(sign * (boom.width + CHEEK) / 2) for side, sign in SIDES}
            plates[name] = [jib.plate(f"{side} {name} plate", CHEEK, outline, beside[side]) for side in beside]
            jib.weld(tube, *plates[name])

        hinge = crane.pin("boom pin", 25, pivot, [*cheeks, tube], axis=RAISING)
        eyes = crane.pin("ram foot pin", 22, foot, lugs), crane.pin("ram head pin", 22, head, plates["ram"])
        crane.cylinder("ram", *eyes, bore=self.bore, rod=self.rod, pressure=self.pressure, neck=55)
        crane.hook("hook", crane.pin("hook pin", 20, tip, plates["hook"]), self.rated_load)
        crane.turn("boom", hinge, -30, 40)
        return crane
