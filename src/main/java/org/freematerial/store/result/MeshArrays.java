package org.freematerial.store.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.store.result.DataArray.Format;
import org.freematerial.store.result.DataArray.Place;

/** The arrays of design.vtu that the model alone decides. Its cells are the mesh's elements, and then the members. */
final class MeshArrays {
    static final String POINTS = "Points";
    static final String CONNECTIVITY = "connectivity";
    static final String ID = "_id";
    static final String INSTANCE = "_instance";

    private static final int VTK_LINE = 3;

    private MeshArrays() {}

    static int cells(Model model) {
        return model.mesh().elements() + model.attachments().members().size();
    }

    static List<DataArray> of(Model model) {
        Mesh mesh = model.mesh();
        List<Member> members = model.attachments().members();
        int elements = mesh.elements();
        int cells = cells(model);
        int[] nodes = IntStream.concat(
                        Arrays.stream(mesh.connectivity()),
                        members.stream().flatMapToInt(member -> Arrays.stream(member.nodes())))
                .toArray();
        int[] start = Arrays.copyOf(mesh.elementStart(), cells + 1);
        for (int cell = elements; cell < cells; cell++) {
            start[cell + 1] = start[cell] + members.get(cell - elements).nodes().length;
        }
        DataArray.Values types = (e, c) -> e < elements ? mesh.type(e).vtkType() : vtkType(members.get(e - elements));
        List<DataArray> arrays = new ArrayList<>(List.of(
                DataArray.of(Place.POINTS, POINTS, 3, mesh.coordinates()),
                new DataArray(Place.CELLS, CONNECTIVITY, Format.INT32, 1, nodes.length, (k, c) -> nodes[k]),
                new DataArray(Place.CELLS, "offsets", Format.INT32, 1, cells, (e, c) -> start[e + 1]),
                new DataArray(Place.CELLS, "types", Format.UINT8, 1, cells, types)));
        arrays.addAll(ids(Place.POINT_DATA, "node", mesh.nodes(), mesh::nodeId));
        IntToLongFunction cellIds = e ->
                e < elements ? mesh.elementId(e) : members.get(e - elements).id();
        arrays.addAll(ids(Place.CELL_DATA, "element", cells, cellIds));
        if (cells > elements) {
            arrays.add(
                    new DataArray(Place.CELL_DATA, "member", Format.UINT8, 1, cells, (e, c) -> e < elements ? 0 : 1));
        }
        return arrays;
    }

    private static int vtkType(Member member) {
        if (member instanceof Member.Shell shell) {
            return shell.type().vtkType();
        }
        return member instanceof Member.ShearPanel ? ElementType.QUAD4.vtkType() : VTK_LINE;
    }

    /** Release 1 mirrored each linear wedge, as VTK then wanted. This undoes that, in place. */
    static void unmirrorWedges(Mesh mesh, double[] connectivity) {
        int[] mirror = ElementType.WEDGE6.mirror();
        for (int element = 0; element < mesh.elements(); element++) {
            int at = mesh.elementStart()[element];
            boolean mirrored = mesh.type(element) == ElementType.WEDGE6 && at + mirror.length <= connectivity.length;
            for (int local = 0; mirrored && local < mirror.length; local++) {
                mirrored = connectivity[at + local] == mesh.node(element, mirror[local]);
            }
            for (int local = 0; mirrored && local < mirror.length; local++) {
                connectivity[at + local] = mesh.node(element, local);
            }
        }
    }

    private static List<DataArray> ids(Place place, String item, int count, IntToLongFunction id) {
        DataArray numbers = new DataArray(
                place, item + ID, Format.INT64, 1, count, (k, c) -> (double) Mesh.userNumber(id.applyAsLong(k)));
        DataArray instances = new DataArray(
                place, item + INSTANCE, Format.INT32, 1, count, (k, c) -> Mesh.instance(id.applyAsLong(k)));
        boolean assembled = IntStream.range(0, count).anyMatch(k -> Mesh.instance(id.applyAsLong(k)) > 0);
        return assembled ? List.of(numbers, instances) : List.of(numbers);
    }
}
