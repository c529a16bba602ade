"""A machine in one position as an ordinary frame: stiff links and end releases stand for the joints.

It is made from the machine's description. Of the solver under test it takes only where each load is applied, which
contacts are open, and the stations at which to read forces.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np
from oracle import ask

from liftbench.catalog.sections import RoundBar
from liftbench.frame.actions import action_shares, mass_shares
from liftbench.frame.constraints import Port
from liftbench.loads.loading import by_position
from liftbench.model.pieces import Member
from liftbench.model.placement import Placement, X, Y

STIFF = {"E": 210e3, "G": 80e3, "section": [1e7, 1e10, 1e10, 1e10]}
BALL = ["Rxj", "Ryj", "Rzj"]
# PyNite joins a member to every node on its line, so pins are set this far off the nodes that they pass through
ASIDE = np.array([1e-4, 0, 2e-4])
COUPLES = 12


def with_rigid_plates(machine):
    """As they are in the model below."""

    def rigid(piece):
        return piece if isinstance(piece, Member) else replace(piece, material=replace(piece.material, young=6e9))

    bodies = (
        replace(each, part=replace(each.part, pieces=tuple(map(rigid, each.part.pieces)))) for each in machine.bodies
    )
    return replace(machine, bodies=tuple(bodies))


class PyniteModel:
    def __init__(self, frame, position, combination):
        self.frame, self.machine, self.case = frame, frame.machine, (position, combination)
        self.placements = dict(self.machine.positions[position].placements)
        # One tube may slide in another, on its very line
        for body in {pads.body for pads in self.machine.pads if pads.inside}:
            self.placements[body] = self.placements[body] @ Placement((0.0, 3e-3, 0.0))
        self.beams = {(body.name, beam.name): beam for body in self.machine.bodies for beam in body.part.beams}
        for pin in self.machine.pins:
            ends = (pin.at(y) + ASIDE for y in pin.ends)
            self.beams[pin.name, "shank"] = Member.between("shank", RoundBar(pin.diameter), pin.material, *ends)
            self.placements[pin.name] = self.placements[pin.owner]
        self.nodes, self.members, self.node_loads, self.stations = {}, {}, [], defaultdict(dict)
        for key in self.beams:
            self.add_beam(key)
        for body in self.machine.bodies:
            self.add_welds(body)
        for pin in self.machine.pins:
            self.add_pin(pin)
        for roller in self.machine.rollers:
            self.add_roller(roller)
        for pads in self.machine.pads:
            self.add_pads(pads)
        self.feet = [self.foot(support) for support in self.machine.supports]
        self.rams = [
            [self.on_pin(pin, y + way * cylinder.eye_width / 4) for pin, y in cylinder.eyes]
            for cylinder in self.machine.cylinders
            for way in (-1, 1)
        ]
        self.circuits = [cylinder.circuit for cylinder in self.machine.cylinders for _ in (-1, 1)]
        self.add_loads()

    def request(self):
        return {name: getattr(self, name) for name in ("nodes", "members", "node_loads", "feet", "rams", "circuits")}

    def on_port(self, *port):
        return self.frame.force(Port(*port), first_order=True)[self.case]

    def reactions(self):
        return [self.on_port("support", support.name, support.body) for support in self.machine.supports]

    def node(self, place):
        self.nodes[name := f"N{len(self.nodes)}"] = np.asarray(place).tolist()
        return name

    def on_beam(self, key, place):
        """The node of a beam that is level with a place in its body."""
        station = self.beams[key].station_of(place)
        for other, node in self.stations[key].items():
            if abs(other - station) < 0.5:
                return node
        where = self.placements[key[0]].to_parent(self.beams[key].at(station))
        # Two beams of a weldment whose axes cross share the node
        shared = (n for k, nodes in self.stations.items() if k[0] == key[0] for n in nodes.values())
        same = next((n for n in shared if np.abs(self.nodes[n] - where).max() < 1e-9), None)
        return self.stations[key].setdefault(station, same or self.node(where))

    def on_pin(self, pin, y):
        return self.on_beam((pin.name, "shank"), pin.at(y))

    def holder(self, spot):
        """The beam on which a piece is, or to which it is welded."""
        if (spot.body, spot.piece) in self.beams:
            return spot.body, spot.piece
        weld = next(w for w in self.machine.part_of(spot.body).welds if spot.piece in (w.branch, w.base))
        return spot.body, weld.base if weld.branch == spot.piece else weld.branch

    def root(self, spot):
        """The node from which a spot hangs."""
        part = self.machine.part_of(spot.body) if (spot.body, spot.piece) not in self.beams else None
        welds = [w for w in part.welds if spot.piece in (w.branch, w.base) and not w.seam] if part else []
        return self.on_beam(self.holder(spot), welds[0].centroid if welds else spot.point)

    def link(self, start, end, releases=(), **changes):
        along = np.subtract(self.nodes[end], self.nodes[start])
        y = X if abs(along[1]) > 0.999 * np.linalg.norm(along) else Y
        self.members[f"L{len(self.members)}"] = {
            **STIFF,
            # Round-off in a very short link would put PyNite out of balance
            "section": [each * min(np.linalg.norm(along) / 100, 1.0) for each in STIFF["section"]],
            "nodes": [start, end],
            "y": y,
            "releases": releases,
            **changes,
        }

    def add_beam(self, key):
        beam, section = self.beams[key], self.beams[key].section.properties
        self.members["/".join(key)] = {
            "nodes": [self.on_beam(key, beam.at(station)) for station in (0, beam.length)],
            "E": beam.material.young,
            "G": beam.material.shear_modulus,
            "section": [section.area, section.inertia_y, section.inertia_z, section.torsion_constant],
            "y": self.placements[key[0]].turn(beam.placement.axes[1]).tolist(),
            "stations": readings(self.frame, key, *self.case)[0].tolist(),
            "line_loads": [],
            "couples": [],
        }

    def add_welds(self, body):
        for weld in body.part.welds:
            keys = [(body.name, piece) for piece in (weld.branch, weld.base)]
            if all(key in self.beams for key in keys):
                ends = [self.on_beam(key, weld.centroid) for key in keys]
                if ends[0] != ends[1]:
                    self.link(*ends)

    def add_pin(self, pin):
        located = []
        for seat in pin.seats:
            axes = self.placements[seat.body]
            y = self.placements[pin.owner].to_local(axes.to_parent(seat.point)) @ pin.axis
            # The last link lies along the pin, so that its releases do too
            knee = self.node(axes.to_parent(seat.point + 17 * np.array(seat.axis) - ASIDE))
            self.link(self.root(seat), knee)
            releases = [each for each in BALL if located or each != "Rxj"] + ["Dxj"] * (seat.body in located)
            self.link(knee, self.on_pin(pin, y), releases)
            located.append(seat.body)

    def add_pads(self, pads):
        """A strut as stiff as a pad, between a bracket on each tube."""
        axes, face = self.placements[pads.body], pads.faces[0]
        place = axes.to_parent(face.point)
        ends = self.node(place), self.node(place - 20 * axes.turn(pads.direction) + ASIDE)
        self.link(self.on_beam((face.body, face.piece), face.point), ends[0])
        self.link(
            self.on_beam((pads.track_body, pads.track), self.placements[pads.track_body].to_local(place)), ends[1]
        )
        area = pads.young * pads.length * pads.width / pads.thickness * 20 / STIFF["E"]
        self.link(*ends, [*BALL, "Ryi", "Rzi"], section=[area, 1e3, 1e3, 1e3])

    def add_roller(self, roller):
        axle = self.on_pin(roller.pin, roller.y)
        centre = self.placements[roller.track_body].to_local(self.nodes[axle])
        rail = self.on_beam((roller.track_body, roller.track.replace("track", "rail")), centre)
        knee = self.node([*self.nodes[axle][:2], self.nodes[rail][2]])
        guided = abs(self.on_port("track", roller.name, roller.track_body)[1]) > 1e-3
        self.link(rail, knee, section=[1e6, 1e8, 1e8, 1e9])
        self.link(knee, axle, [*BALL, "Dzj"] + ([] if guided else ["Dyj"]))

    def foot(self, support):
        ground = self.node(self.placements[support.body].to_parent(support.point))
        self.link(self.root(support), ground)
        # The faint spring across an open contact leaves up to 0.1 N in it
        return ground, bool(support.anchored or abs(self.on_port("support", support.name, support.body)[2]) > 0.1)

    def add_loads(self):
        loading = self.frame.loading
        factors = loading.factors[self.case[1]]
        self.add_shares(mass_shares(self.machine), factors @ [b.gravity for b in loading.basics])
        for factor, basic in zip(factors, loading.basics, strict=True):
            for action in basic.actions if factor else ():
                self.add_shares(
                    action_shares(self.machine, action),
                    factor * by_position(action.force, len(self.machine.positions))[self.case[0]],
                )

    def add_shares(self, shares, unit_force):
        for share in shares:
            key, axes, force = self.holder(share.spot), self.placements[share.spot.body], share.size * unit_force
            if share.end is None:
                node = self.root(share.spot)
                moment = np.cross(axes.to_parent(share.spot.point) - self.nodes[node], force)
                self.node_loads.append((node, [*force, *moment]))
                continue
            beam, member = self.beams[key], self.members["/".join(key)]
            start, end = sorted(beam.station_of(spot.point) for spot in share.spots)
            member["line_loads"].append((start, end - 1e-7, (force / (end - start)).tolist()))
            lever = axes.turn(np.subtract(share.spot.point, beam.at(beam.station_of(share.spot.point))))
            for station in start + (np.arange(COUPLES) + 0.5) * (end - start) / COUPLES:
                member["couples"].append((station, (np.cross(lever, force) / COUPLES).tolist()))


def readings(frame, key, position, combination):
    """The first-order forces in the middle of each of a beam's elements, where no load makes them jump."""
    stations, forces = (each[position, combination] for each in frame.section_forces(key, first_order=True))
    lengths, start, end = stations[2::3] - stations[::3], forces[::3], forces[2::3]
    middle = (start + end) / 2
    middle[:, 4:] += (end - start)[:, [2, 1]] * (-1, 1) * lengths[:, None] / 8
    return (stations[::3] + lengths / 2)[lengths > 10], middle[lengths > 10]


def differences(models):
    """The worst of each kind, as a share of PyNite's largest."""
    worst = dict.fromkeys(("cylinder", "reaction", "section force", "section moment"), 0.0)

    def note(kind, ours, theirs):
        worst[kind] = max(worst[kind], np.abs(ours - theirs).max() / np.abs(theirs).max())

    for model, answer in zip(models, ask("pynite_frame", [model.request() for model in models]), strict=True):
        frame, case = model.frame, model.case
        for ours, theirs in zip(frame.first_order.pushes[case], answer["pushes"][::2], strict=True):
            note("cylinder", ours, 2 * theirs)
        note("reaction", np.array(model.reactions()), np.array(answer["reactions"]))
        assert min(answer["lifts"]) > -1e-3, "a support that was taken to lift goes through the floor"
        for key in model.beams:
            ours, theirs = readings(frame, key, *case)[1], np.array(answer["sections"]["/".join(key)])
            note("section force", ours[:, :3], theirs[:, :3])
            note("section moment", ours[:, 3:], theirs[:, 3:])
    return worst
