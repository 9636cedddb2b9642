"""Opens the design.vtu of each result folder with VTK and with meshio, and holds it against summary.json."""
import json
import sys

import meshio
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

for folder in sys.argv[1:]:
    with open(f"{folder}/summary.json", encoding="utf-8") as file:
        summary = json.load(file)
    reader, sizes = vtkXMLUnstructuredGridReader(), vtkCellSizeFilter()
    reader.SetFileName(f"{folder}/design.vtu")
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid, other = reader.GetOutput(), meshio.read(f"{folder}/design.vtu")
    cells, points, measures = grid.GetCellData(), grid.GetPointData(), sizes.GetOutput().GetCellData()

    assert (grid.GetNumberOfCells(), grid.GetNumberOfPoints()) == (summary["elements"], summary["nodes"])
    volumes = vtk_to_numpy(measures.GetArray("Volume")) + vtk_to_numpy(measures.GetArray("Area"))
    assert volumes.min() > 0
    assert np.isclose(np.average(vtk_to_numpy(cells.GetArray("amount")), weights=volumes), summary["volumeFraction"])
    for case in summary["loadCases"]:
        assert "stress_" + case["name"] in other.cell_data
        assert {"displacement_" + case["name"], "dual_" + case["name"]} <= other.point_data.keys()
        mandel, plain = (cells.GetArray(prefix + case["name"]) for prefix in ("stress_", "stressTensor_"))
        assert [plain.GetComponentName(k) for k in range(6)] == ["XX", "YY", "ZZ", "XY", "YZ", "XZ"]
        assert mandel.GetComponentName(mandel.GetNumberOfComponents() - 1) in ("sqrt2_XY", "sqrt2_12")
        assert np.allclose(vtk_to_numpy(plain)[:, 3] * np.sqrt(2), vtk_to_numpy(mandel)[:, -1])
    for name, blocks in other.cell_data.items():
        assert np.array_equal(np.concatenate(blocks), vtk_to_numpy(cells.GetArray(name))), name
    for name, values in other.point_data.items():
        assert np.array_equal(values, vtk_to_numpy(points.GetArray(name))), name
