"""Reads a STEP file into OCCT's shapes, and integrates their volume."""

import sys

from usage import report, start_clock

from OCC.Core.BRepGProp import brepgprop
from OCC.Core.GProp import GProp_GProps
from OCC.Core.STEPControl import STEPControl_Reader

start_clock()
reader = STEPControl_Reader()
reader.ReadFile(sys.argv[1])
reader.TransferRoots()
properties = GProp_GProps()
brepgprop.VolumeProperties(reader.OneShape(), properties)
report(volume=properties.Mass())
