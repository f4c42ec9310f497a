# Usage: klayout -b -r inspect.py -rd placed=FILE.def -rd lefs=A.lef,B.lef
# Checks a placed DEF with KLayout's reader and geometry, sharing no code with the placer. Prints one line.
import collections
import os
import re
import sys

import pya

WINDOW_ROWS = 4
OUTLINE = pya.LayerInfo(1000, 0)

text = open(placed).read()
units = int(re.search(r"UNITS DISTANCE MICRONS (\d+)", text)[1])


def read_layout():
    options = pya.LoadLayoutOptions()
    config = options.lefdef_config
    config.lef_files = [os.path.abspath(lef) for lef in lefs.split(",")]
    config.read_lef_with_def = False
    config.macro_resolution_mode = 1
    config.dbu = 1 / units
    config.cell_outline_layer = OUTLINE.to_s()
    config.instance_property_name = "instance"
    config.pin_property_name = "pin"
    layout = pya.Layout()
    layout.read(placed, options)
    return layout


def entries(section):
    body = re.search(rf"^{section} \d+ ;(.*?)^END {section}", text, re.S | re.M)[1]
    return [entry.replace("\\", "").split()[1:] for entry in body.split(";")[:-1]]


def pin_boxes(cell):
    boxes = collections.defaultdict(pya.Box)
    for layer in layout.layer_indexes():
        for shape in cell.shapes(layer).each():
            if shape.property("pin") and not shape.is_text():
                boxes[shape.property("pin").replace("\\", "")] += shape.bbox()
    return boxes


def wirelength():
    pins_of = {cell.cell_index(): pin_boxes(cell) for cell in layout.each_cell()}
    total = 0
    for name, *words in entries("NETS"):
        if name in ("vdd", "gnd"):
            continue
        span = pya.DBox()
        for owner, pin in re.findall(r"\( (\S+) (\S+) \)", " ".join(words).split(" + ")[0]):
            if owner == "PIN":
                box = pins_of[top.cell_index()][pin]
            else:
                box = pins_of[instances[owner].cell_index][pin].transformed(instances[owner].trans)
            span += pya.DBox(box).center()
        total += 0 if span.empty() else span.width() + span.height()
    return total / units


def is_flipped(instance):
    return (instance.trans * pya.Vector(0, 1)).y < 0


def read_rows():
    """Maps y to (x, pitch, sites, flipped). KLayout passes over ROW statements."""
    rows = collections.defaultdict(list)
    pattern = r"^ROW \S+ \S+ (\S+) (\S+) (\S+) DO (\d+) BY 1 STEP (\d+)"
    for x, y, orientation, sites, pitch in re.findall(pattern, text, re.M):
        rows[int(y)].append((int(x), int(pitch), int(sites), orientation in ("FS", "S")))
    return rows


def is_on_row(name):
    box = outlines[name]
    return any(
        x <= box.left and box.right <= x + pitch * sites and (box.left - x) % pitch == 0
        and flipped == is_flipped(instances[name])
        for x, pitch, sites, flipped in rows[box.bottom]
    )


def local_densities():
    """How full the square around each movable cell is."""
    shapes = pya.Shapes()
    for name, box in outlines.items():
        if "FILL" not in instances[name].cell.name.upper():
            shapes.insert(box)
    core = pya.Region(list(outlines.values())).bbox()
    for name in movable:
        centre, reach = outlines[name].center(), outlines[name].height() * WINDOW_ROWS // 2
        window = pya.Box(centre, centre).enlarged(reach, reach) & core
        yield sum((shape.bbox() & window).area() for shape in shapes.each_overlapping(window)) / window.area()


layout = read_layout()
top = layout.cell(re.search(r"^DESIGN (\S+)", text, re.M)[1])
instances = {i.property("instance").replace("\\", ""): i for i in top.each_inst() if i.property("instance")}
outlines = {name: i.bbox_per_layer(layout.layer(OUTLINE)) for name, i in instances.items()}
components = entries("COMPONENTS")
movable = [name for name, macro, *words in components if "PLACED" in words and "FILL" not in macro.upper()]
rows = read_rows()

faults = {
    "unplaced": sum(not {"PLACED", "FIXED", "COVER"} & set(words) for words in components),
    "overlaps": pya.Region(list(outlines.values())).merged(False, 2).count(),
}
if rows:
    faults["off-row"] = sum(not is_on_row(name) for name in movable)
densities = list(local_densities())
print(
    f"{len(instances)} components,",
    ", ".join(f"{count} {kind}" for kind, count in faults.items()) + ",",
    f"HPWL {wirelength():.1f} um, local density {sum(densities) / len(densities):.2f} (peak {max(densities):.2f})",
)
if any(faults.values()):
    sys.exit(1)
