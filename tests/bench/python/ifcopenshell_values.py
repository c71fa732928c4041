"""Prints what IfcOpenShell reads of the values that the handover IDS of the tests asks for."""

import json
import sys

import ifcopenshell
from ifcopenshell.util.classification import get_classification, get_references
from ifcopenshell.util.element import get_pset

model = ifcopenshell.open(sys.argv[1])
pipes = model.by_type("IfcPipeSegment")


def codes(element):
    return [each.Identification for each in get_references(element) if get_classification(each).Name == "Owner codes"]


values = {
    "pressures": [get_pset(each, "Pset_ValveTypeCommon", "WorkingPressure") for each in model.by_type("IfcValve")],
    "classes": [get_pset(each, "Owner_Piping", "Class") for each in pipes],
    "codes": [codes(each) for each in pipes + model.by_type("IfcPipeFitting")],
}
print(json.dumps(values))
