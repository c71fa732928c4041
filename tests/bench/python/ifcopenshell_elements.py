"""For each file of a list, the box and the volume of each element that IfcOpenShell draws, in millimetres."""

import collections
import json
import multiprocessing
import sys

from usage import report, start_clock

import ifcopenshell
import ifcopenshell.geom
import numpy

MAX_SECONDS = 20


def figures_of(geometry):
    points = 1000 * numpy.array(geometry.verts).reshape(-1, 3)
    corners = points[numpy.array(geometry.faces).reshape(-1, 3)]
    least, most = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    a, b, c = (corners - (least + most) / 2).transpose(1, 0, 2)
    volume = (a * numpy.cross(b, c)).sum() / 6
    # Only a closed mesh has a volume: each of its sides is run along once in each direction.
    welded = numpy.unique(corners.reshape(-1, 3).round(4), axis=0, return_inverse=True)[1].reshape(-1, 3)
    onward = numpy.roll(welded, 1, axis=1)
    sides = [numpy.sort((start * welded.size + end).ravel()) for start, end in [(welded, onward), (onward, welded)]]
    return {
        "box": [*least, *most],
        "volume": abs(volume) if numpy.array_equal(*sides) else None,
        "righted": righted_volume(welded.tolist(), geometry.item_ids, (a * numpy.cross(b, c)).sum(axis=1) / 6),
    }


def righted_volume(triangles, items, volumes):
    """The volume once each shell of each item faces outwards all over, or None if one is open.

    IfcOpenShell keeps facets as they are written, so those that face inwards are taken from its volume.
    """
    by_edge = collections.defaultdict(list)
    for at, (triangle, item) in enumerate(zip(triangles, items)):
        for start, end in zip(triangle, triangle[1:] + triangle[:1]):
            if len(set(triangle)) == 3:
                by_edge[item, min(start, end), max(start, end)].append((at, start < end))
    if any(len(users) % 2 for users in by_edge.values()):
        return None
    neighbours = collections.defaultdict(list)
    for (one, way), (other, its_way) in (users for users in by_edge.values() if len(users) == 2):
        neighbours[one].append((other, way == its_way))
        neighbours[other].append((one, way == its_way))
    signs, total = {}, 0
    for first in range(len(triangles)):
        if first in signs:
            continue
        signs[first] = 1
        shell = [first]
        for at in shell:
            for other, is_against in neighbours[at]:
                if other not in signs:
                    signs[other] = -signs[at] if is_against else signs[at]
                    shell.append(other)
        total += abs(sum(signs[at] * volumes[at] for at in shell))
    return total


def is_compared(product):
    """Openings are only cut. An alignment has no faces, and would take minutes."""
    return not product.is_a("IfcFeatureElementSubtraction") and not product.is_a().startswith("IfcAlignment")


def send_elements(path, pipe):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("mesher-linear-deflection", 0.01)
    settings.set("mesher-angular-deflection", 0.25)
    elements = {}
    try:
        model = ifcopenshell.open(path)
        wanted = [product for product in model.by_type("IfcProduct") if is_compared(product)]
        shapes = ifcopenshell.geom.iterator(settings, model, include=wanted) if wanted else None
        more = shapes and shapes.initialize()
        while more:
            shape = shapes.get()
            if len(shape.geometry.faces) > 0:
                elements[shape.id] = {"entity": shape.type, **figures_of(shape.geometry)}
            more = shapes.next()
    except (ifcopenshell.Error, RuntimeError):
        elements = None
    pipe.send(elements)


def elements_of(path):
    """None if it cannot read the file. In a process of its own, since a malformed file may crash or hang it."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=send_elements, args=(path, sender))
    child.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(MAX_SECONDS) else None
    except EOFError:
        return None
    finally:
        child.kill()
        child.join()


start_clock()
with open(sys.argv[1], encoding="utf-8") as listing:
    report(version=ifcopenshell.version, files={path: elements_of(path) for path in json.load(listing)})
