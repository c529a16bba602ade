"""A lift table in one position as an ordinary frame: stiff links and end releases stand for the joints.

It is made from the machine's description. Of the solver under test it takes only where each load is applied, which
contacts are open, and the stations at which to read forces.
"""

from collections import defaultdict

import numpy as np

from liftbench.catalog.sections import RoundBar
from liftbench.frame.actions import action_shares, mass_shares
from liftbench.frame.constraints import Port
from liftbench.model.pieces import Member
from liftbench.model.placement import X, Y

STIFF = {"E": 210e3, "G": 80e3, "section": [1e7, 1e10, 1e10, 1e10]}
BALL = ["Rxj", "Ryj", "Rzj"]
# PyNite joins a member to every node on its line, so pins are set this far off the nodes that they pass through
ASIDE = np.array([1e-4, 0, 2e-4])
COUPLES = 12


class PyniteModel:
    def __init__(self, frame, position, combination):
        self.frame, self.machine, self.case = frame, frame.machine, (position, combination)
        self.placements = dict(self.machine.positions[position].placements)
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
        self.feet = [self.foot(support) for support in self.machine.supports]
        self.rams = [
            [
                self.on_pin(pin, sum(pin.ends) / 2 + way * cylinder.eye_width / 4)
                for pin in (cylinder.foot, cylinder.head)
            ]
            for cylinder in self.machine.cylinders
            for way in (-1, 1)
        ]
        self.add_loads()

    def request(self):
        return {name: getattr(self, name) for name in ("nodes", "members", "node_loads", "feet", "rams")}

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
            y = self.placements[pin.owner].to_local(self.placements[seat.body].to_parent(seat.point))[1]
            ends, part = (self.root(seat), self.on_pin(pin, y)), self.machine.part_of(seat.body)
            lug = next((lug for lug in part.lugs if lug.piece == seat.piece), None)
            along_pin = "y" if lug else "x"
            releases = [each for each in BALL if located or each != f"R{along_pin}j"]
            releases += [f"D{along_pin}j"] if seat.body in located else []
            section = STIFF["section"]
            if lug and seat.body not in located and len({each.body for each in pin.seats}) > 1:
                # As soft sideways as the lug, which is a cantilever from its root section
                lever = np.dot(np.subtract(seat.point, lug.root), lug.root_normal)
                length = np.linalg.norm(np.subtract(*(self.nodes[end] for end in ends)))
                inertia = lug.root_width * part.piece(lug.piece).thickness ** 3 / 12 * (length / lever) ** 3
                section = [*section[:2], inertia, section[3]]
            self.link(*ends, releases, section=section)
            located.append(seat.body)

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
                self.add_shares(action_shares(self.machine, action), factor * np.array(action.force))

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
