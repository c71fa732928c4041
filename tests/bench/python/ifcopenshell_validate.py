"""Validates an IFC file with IfcOpenShell, EXPRESS rules included."""

import sys

from usage import report, start_clock

import ifcopenshell
import ifcopenshell.validate

start_clock()
logger = ifcopenshell.validate.json_logger()
ifcopenshell.validate.validate(sys.argv[1], logger, express_rules=True)
report(version=ifcopenshell.version, findings=len(logger.statements))
