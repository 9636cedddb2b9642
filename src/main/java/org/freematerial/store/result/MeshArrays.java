package org.freematerial.store.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.store.result.DataArray.Format;
import org.freematerial.store.result.DataArray.Place;

/** The arrays of design.vtu that the mesh alone decides. */
final class MeshArrays {
    private MeshArrays() {}

    static List<DataArray> of(Mesh mesh) {
        int[] nodes = connectivity(mesh);
        int[] start = mesh.elementStart();
        List<DataArray> arrays = new ArrayList<>(List.of(
                DataArray.of(Place.POINTS, "Points", 3, mesh.coordinates()),
                new DataArray(Place.CELLS, "connectivity", Format.INT32, 1, nodes.length, (k, c) -> nodes[k]),
                new DataArray(Place.CELLS, "offsets", Format.INT32, 1, mesh.elements(), (e, c) -> start[e + 1]),
                new DataArray(
                        Place.CELLS,
                        "types",
                        Format.UINT8,
                        1,
                        mesh.elements(),
                        (e, c) -> mesh.type(e).vtkType())));
        arrays.addAll(ids(Place.POINT_DATA, "node", mesh.nodes(), mesh::nodeId));
        arrays.addAll(ids(Place.CELL_DATA, "element", mesh.elements(), mesh::elementId));
        return arrays;
    }

    /** VTK's linear wedge is the mirror image of everybody else's. */
    private static int[] connectivity(Mesh mesh) {
        int[] nodes = mesh.connectivity().clone();
        int[] mirror = ElementType.WEDGE6.mirror();
        for (int element = 0; element < mesh.elements(); element++) {
            for (int local = 0; mesh.type(element) == ElementType.WEDGE6 && local < mirror.length; local++) {
                nodes[mesh.elementStart()[element] + local] = mesh.node(element, mirror[local]);
            }
        }
        return nodes;
    }

    private static List<DataArray> ids(Place place, String item, int count, IntToLongFunction id) {
        DataArray numbers = new DataArray(
                place, item + "_id", Format.INT64, 1, count, (k, c) -> (double) Mesh.userNumber(id.applyAsLong(k)));
        DataArray instances = new DataArray(
                place, item + "_instance", Format.INT32, 1, count, (k, c) -> Mesh.instance(id.applyAsLong(k)));
        boolean assembled = IntStream.range(0, count).anyMatch(k -> Mesh.instance(id.applyAsLong(k)) > 0);
        return assembled ? List.of(numbers, instances) : List.of(numbers);
    }
}
