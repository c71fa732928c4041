"""Reads a STEP file into OCCT's entities, and transfers none of them to shapes."""

import sys

from usage import report, start_clock

from OCC import VERSION
from OCC.Core.IFSelect import IFSelect_RetDone
from OCC.Core.STEPControl import STEPControl_Reader

start_clock()
reader = STEPControl_Reader()
if reader.ReadFile(sys.argv[1]) != IFSelect_RetDone:
    sys.exit("OCCT could not read the file.")
report(version=VERSION, instances=reader.StepModel().NbEntities())
