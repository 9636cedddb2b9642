package org.freematerial.store.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.design.Design;
import org.freematerial.design.Field;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.Problem;
import org.freematerial.store.result.DataArray.Place;
import org.freematerial.store.result.DesignArrays.Motion;
import org.freematerial.store.result.VtuReader.Stored;

/** Reads design.vtu back, for the structure that its folder's problem.yaml describes. */
final class StoredDesign {
    private final String path;
    private final Structure structure;
    private final WholeSection whole;
    private final Mesh mesh;
    private final Map<String, Stored> unread = new LinkedHashMap<>();
    private final int layers;

    StoredDesign(String path, Structure structure, Optional<Problem> problem) throws IOException {
        this.path = path;
        this.structure = structure;
        this.whole = new WholeSection(structure.model(), problem);
        this.mesh = structure.mesh();
        VtuReader.read(path).forEach(array -> unread.put(array.name(), array));
        requireKnownFormat(path, take(DesignArrays.FORMAT, 1));
        this.layers = (int) take(DesignArrays.LAYERS, 1)[0];
        if (layers != whole.layers()) {
            throw VtuReader.damaged(path, "it claims " + layers + " layers");
        }
        Optional.ofNullable(unread.get(MeshArrays.CONNECTIVITY))
                .ifPresent(array -> MeshArrays.unmirrorWedges(mesh, array.values()));
        MeshArrays.of(structure.model())
                .forEach(array -> requireStored(array, "its mesh is not that of " + Layout.PROBLEM));
        unread.replaceAll((name, array) -> array.place() == Place.CELL_DATA ? withoutMembers(array) : array);
        String derived = String.join("|", DesignArrays.DIRECTION, DesignArrays.FIBRE_ANGLE, DesignArrays.AXIS);
        unread.keySet()
                .removeIf(
                        name -> name.matches("(layer\\d+_)?(" + derived + ")\\d?") || DesignArrays.isPlainStress(name));
    }

    static void requireKnownFormat(String path, double[] format) {
        if (format.length != 1 || format[0] != DesignArrays.FORMAT_VERSION) {
            throw new InputException(
                    new Origin(path, 0), "a later release wrote this file", "Read it with that release");
        }
    }

    private Stored withoutMembers(Stored array) {
        int cells = MeshArrays.cells(structure.model());
        if (cells == mesh.elements()
                || array.name().startsWith(DesignArrays.MEMBER_STRESS)
                || array.values().length != (long) cells * array.components()) {
            return array;
        }
        double[] values = Arrays.copyOf(array.values(), mesh.elements() * array.components());
        return new Stored(array.place(), array.name(), array.components(), values);
    }

    private void requireStored(DataArray expected, String otherwise) {
        int components = expected.components();
        double[] stored = take(expected.name(), (long) expected.tuples() * components);
        double slack = 1e-12 * Arrays.stream(stored).map(Math::abs).max().orElse(0);
        for (int k = 0; k < stored.length; k++) {
            if (Math.abs(stored[k] - expected.values().get(k / components, k % components)) > slack) {
                throw VtuReader.damaged(path, otherwise);
            }
        }
    }

    private double[] take(String name, long length) {
        Stored array = unread.remove(DataArray.legalName(name));
        if (array == null) {
            throw VtuReader.damaged(path, "it lacks the array " + name);
        }
        if (array.values().length != length) {
            throw VtuReader.damaged(path, "its array " + name + " does not fit the mesh of " + Layout.PROBLEM);
        }
        if (!Arrays.stream(array.values()).allMatch(Double::isFinite)) {
            throw VtuReader.damaged(path, "its array " + name + " has entries that are not numbers");
        }
        return array.values();
    }

    Design design() {
        Model.Kind kind = structure.model().kind();
        double[] flags = take(DesignArrays.PASSIVE, mesh.elements());
        boolean[] passive = new boolean[flags.length];
        for (int element = 0; element < flags.length; element++) {
            passive[element] = flags[element] != 0;
        }
        return new Design(
                layers,
                cells(DesignArrays.ELASTICITY, kind == Model.Kind.SOLID ? 21 : 6),
                kind == Model.Kind.SHELL ? cells(DesignArrays.SHEAR, 3) : new double[0],
                cells(DesignArrays.AMOUNT, 1),
                passive);
    }

    double[] stress(String loadCase) {
        return cells(DesignArrays.STRESS + loadCase, structure.model().kind() == Model.Kind.SOLID ? 6 : 3);
    }

    double[] memberStress(String loadCase) {
        int cells = MeshArrays.cells(structure.model());
        return cells == mesh.elements()
                ? new double[0]
                : Arrays.copyOfRange(take(DesignArrays.MEMBER_STRESS + loadCase, cells), mesh.elements(), cells);
    }

    private double[] cells(String name, int components) {
        double[] values = new double[mesh.elements() * layers * components];
        for (int layer = 0; layer < layers && values.length > 0; layer++) {
            double[] stored = take(DesignArrays.inLayer(name, layer, layers), (long) mesh.elements() * components);
            for (int element = 0; element < mesh.elements(); element++) {
                int cell = element * layers + layer;
                System.arraycopy(stored, element * components, values, cell * components, components);
            }
        }
        if (layers > 1) {
            requireStored(whole.array(name, values), "its array " + name + " is not the mean over the layers");
        }
        return values;
    }

    /** Empty if the file has no such motion, as it has no dual after an analysis. */
    double[] motion(Motion motion, String loadCase) {
        if (motion == Motion.DUAL && !has(motion.translations + loadCase)) {
            return new double[0];
        }
        int components = structure.components();
        int onMesh = mesh.nodes() * components;
        String beyond = motion.beyondTheMesh + loadCase;
        double[] rest = has(beyond) ? take(beyond, (long) structure.rows() * components - onMesh) : new double[0];
        double[] values = new double[onMesh + rest.length];
        System.arraycopy(rest, 0, values, onMesh, rest.length);
        for (int first = 0; first < components; first += 3) {
            double[] stored = take((first == 0 ? motion.translations : motion.rotations) + loadCase, 3L * mesh.nodes());
            for (int node = 0; node < mesh.nodes(); node++) {
                System.arraycopy(stored, 3 * node, values, node * components + first, Math.min(3, components));
            }
        }
        return values;
    }

    private boolean has(String name) {
        return unread.containsKey(DataArray.legalName(name));
    }

    /** All that was not asked for by name. */
    List<Field> fields() {
        List<Field> fields = new ArrayList<>();
        for (Stored array : List.copyOf(unread.values())) {
            int components = array.components();
            if (array.place() == Place.POINT_DATA) {
                double[] values = take(array.name(), (long) mesh.nodes() * components);
                fields.add(new Field(array.name(), true, components, values));
            } else if (array.place() == Place.CELL_DATA && !array.name().matches("layer\\d+_.*")) {
                fields.add(new Field(array.name(), false, components, cells(array.name(), components)));
            }
        }
        return fields;
    }
}
