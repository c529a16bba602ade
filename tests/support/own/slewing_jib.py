"""A jib that swings on a vertical hinge and slides out on pads."""

from liftbench.model import Kind, MachineBuilder, OwnDesign, Pads, Y, Z, hull, parameter, plan_view, side_view

LEVEL, HINGE, FOOT, HEAD, TIP = 1500, (190, 0), (110, 520), (800, 150), 1850


def lap(left, right, low, high):
    return [(x, y, 0) for x in (left, right) for y in (low, high)]


class SlewingJib(OwnDesign):
    rated_load: float = parameter(Kind.MASS, "Duty", "On the hook.", (10, 5000), default=100)
    swing: float = parameter(Kind.ANGLE, "Duty", "To the right of straight ahead.", (1, 120), default=30)
    out: float = parameter(Kind.LENGTH, "Duty", "The slider's travel.", (10, 2000), default=300)

    def build(self):
        jib = MachineBuilder(throat=4)
        stand = jib.part("stand")
        cross = stand.member("cross", "SHS 160x160x8", (0, -1100, 90), (0, 1100, 90))
        leg = stand.member("leg", "RHS 160x120x8", (80, 0, 90), (2300, 0, 90))
        column = stand.member("column", "SHS 120x120x8", (0, 0, 170), (0, 0, 1750))
        bracket = stand.member("bracket", "SHS 60x60x5", (0, 60, LEVEL), (0, 600, LEVEL))
        stand.weld(leg, cross)
        stand.weld(column, cross)
        stand.weld(bracket, column)
        for name, under, at in (("left", cross, (0, 1000)), ("right", cross, (0, -1000)), ("front", leg, (2200, 0))):
            jib.foot(f"{name} foot", under, at, 2000, anchored=True)

        arm, slide = jib.part("arm"), jib.part("slide")
        outer = arm.member("outer", "RHS 100x140x5", (130, 0, LEVEL), (1500, 0, LEVEL), up=Y)
        inner = slide.member("inner", "RHS 78x118x4", (700, 0, LEVEL), (TIP + 100, 0, LEVEL), up=Y)
        lugs, feet, heads, backs, tips = [], [], [], [], []
        for side, way in (("one", 1), ("other", -1)):
            for part, host, plates, name, thickness, outline, axes in (
                (
                    stand,
                    column,
                    lugs,
                    "hinge lug",
                    25,
                    [(60, 40, 0), (60, -40, 0), (*HINGE, 45)],
                    plan_view(LEVEL + way * 100),
                ),
                (
                    stand,
                    bracket,
                    feet,
                    "foot plate",
                    10,
                    [*lap(-45, 45, 470, 570), (*FOOT, 30)],
                    plan_view(LEVEL + way * 35),
                ),
                (
                    arm,
                    outer,
                    heads,
                    "head plate",
                    10,
                    [*lap(740, 860, -65, 65), (*HEAD, 30)],
                    plan_view(LEVEL + way * 75),
                ),
                (
                    arm,
                    outer,
                    backs,
                    "back plate",
                    10,
                    [*lap(990, 1110, 1415, 1585), (1050, 1640, 30)],
                    side_view(way * 55),
                ),
                (
                    slide,
                    inner,
                    tips,
                    "tip plate",
                    10,
                    [*lap(1790, 1910, 1425, 1575), (TIP, 1640, 30), (TIP, 1380, 30)],
                    side_view(way * 44),
                ),
            ):
                plates.append(part.plate(f"{side} {name}", thickness, hull(outline), axes))
                part.weld(plates[-1], host)

        hinge = jib.pin("hinge pin", 40, (*HINGE, 0), [*lugs, outer], axis=Z)
        eyes = jib.pin("foot pin", 25, (*FOOT, 0), feet, axis=Z), jib.pin("head pin", 25, (*HEAD, 0), heads, axis=Z)
        jib.cylinder("swinger", *eyes, bore=40, rod=25, pressure=2, neck=60)
        eyes = jib.pin("back pin", 20, (1050, 0, 1640), backs), jib.pin("tip pin", 20, (TIP, 0, 1640), tips)
        jib.cylinder("pusher", *eyes, bore=32, rod=22, pressure=6, neck=50)
        jib.slider("slider", outer, inner, Pads(width=25))
        jib.hook("hook", jib.pin("hook pin", 20, (TIP, 0, 1380), tips), self.rated_load)
        jib.turn("swing", hinge, -self.swing, 10)
        jib.travel("out", inner, (1, 0, 0), 0, self.out, on=arm)
        return jib
