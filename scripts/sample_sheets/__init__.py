"""Builds samples/*.fods from samples/sources/*.py, through a real Calc. docs/writing-samples.md is the manual."""

from .blocks import (Array, Beside, Cells, Check, Checks, Command, Diagram, Heading, Line, Model, Plot, Sample, Table,
                     Text, Value, Values)

__all__ = ["Array", "Beside", "Cells", "Check", "Checks", "Command", "Diagram", "Heading", "Line", "Model", "Plot",
           "Sample", "Table", "Text", "Value", "Values"]
