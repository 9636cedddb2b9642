package org.freematerial.store.result;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Design;
import org.freematerial.design.Field;
import org.freematerial.fem.Model;
import org.freematerial.fem.shell.ShellFrame;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.result.DataArray.Format;
import org.freematerial.store.result.DataArray.Place;

/** The arrays of design.vtu. {@link StoredDesign} reads them back. */
final class DesignArrays {
    static final int FORMAT_VERSION = 1;

    static final String FORMAT = "fmo_format";
    static final String LAYERS = "fmo_layers";
    static final String AMOUNT = "amount";
    static final String ELASTICITY = "elasticity";
    static final String SHEAR = "transverse_shear";
    static final String PASSIVE = "passive";
    static final String DIRECTION = "principal_direction_";
    static final String FIBRE_ANGLE = "fibre_angle";
    static final String AXIS = "element_axis_";
    static final String STRESS = "stress_";
    static final String MEMBER_STRESS = "memberStress_";

    /** After the name of a stress, less its underscore, this names the same as a {@link PlainStress}. */
    private static final String PLAIN = "Tensor_";

    private static final List<String> STRESSES = List.of(STRESS, Field.TOP_STRESS, Field.BOTTOM_STRESS);

    private static final int CELLS_PER_TASK = 4096;

    /**
     * The prefixes of the arrays that together hold a motion. None begins with another, so no load case's name can make
     * two arrays collide.
     */
    enum Motion {
        DISPLACEMENT("displacement_", "rotation_", "referenceRotation_"),
        DUAL("dual_", "dualRotation_", "dualReferenceRotation_");

        final String translations;
        final String rotations;
        final String beyondTheMesh;

        Motion(String translations, String rotations, String beyondTheMesh) {
            this.translations = translations;
            this.rotations = rotations;
            this.beyondTheMesh = beyondTheMesh;
        }
    }

    private final Run run;
    private final Mesh mesh;
    private final Design design;
    private final double[] frames;
    private final List<DataArray> arrays = new ArrayList<>();

    /** Computes what the solution does not hold. */
    DesignArrays(Run run, Workers workers) {
        this.run = run;
        this.mesh = run.structure().mesh();
        this.design = run.solution().design();
        this.frames = frames(run.structure().model());
        arrays.add(new DataArray(Place.FIELD, FORMAT, Format.INT32, 1, 1, (t, c) -> FORMAT_VERSION));
        arrays.add(new DataArray(Place.FIELD, LAYERS, Format.INT32, 1, 1, (t, c) -> design.layers()));
        addCells(AMOUNT, design.amount());
        addCells(ELASTICITY, design.elasticity());
        addCells(SHEAR, design.shear());
        arrays.add(new DataArray(
                Place.CELL_DATA, PASSIVE, Format.UINT8, 1, mesh.elements(), (e, c) -> design.passive()[e] ? 1 : 0));
        if (mesh.elements() > 0) {
            addDirections(workers);
        }
        for (CaseResponse response : run.solution().cases()) {
            addCells(STRESS + response.name(), response.stress());
            addMemberStress(response);
            addMotion(Motion.DISPLACEMENT, response.name(), response.displacement());
            addMotion(Motion.DUAL, response.name(), response.dual());
        }
        for (Field field : run.solution().fields()) {
            if (field.onNodes()) {
                arrays.add(DataArray.of(Place.POINT_DATA, field.name(), field.components(), field.values()));
            } else {
                addCells(field.name(), field.values());
            }
        }
        arrays.addAll(MeshArrays.of(run.structure().model()));
    }

    void write(OutputStream out) throws IOException {
        int cells = MeshArrays.cells(run.structure().model());
        List<DataArray> withMembers = arrays.stream()
                .map(array -> array.place() == Place.CELL_DATA
                        ? array.padded(cells, array.name().equals(PASSIVE) ? 1 : 0)
                        : array)
                .toList();
        VtuWriter.write(mesh.nodes(), cells, withMembers, frames.length > 0, out);
    }

    static boolean isPlainStress(String name) {
        return STRESSES.stream().anyMatch(prefix -> name.startsWith(prefix.replace("_", PLAIN)));
    }

    /** Nine numbers for each element of a shell. */
    private static double[] frames(Model model) {
        Mesh mesh = model.mesh();
        double[] frames = new double[model.kind() == Model.Kind.SHELL ? 9 * mesh.elements() : 0];
        double[] xyz = new double[3 * ElementType.MAX_NODES];
        for (int element = 0; 9 * element < frames.length; element++) {
            mesh.gather(element, xyz);
            System.arraycopy(ShellFrame.of(mesh.type(element), xyz), 0, frames, 9 * element, 9);
        }
        return frames;
    }

    /** The name of a quantity in one layer of a shell. A single layer needs no name of its own. */
    static String inLayer(String name, int layer, int layers) {
        return layers == 1 ? name : "layer" + (layer + 1) + "_" + name;
    }

    /** An array for each layer, and under the plain name one for the {@link WholeSection}. */
    private void addCells(String name, double[] values) {
        int layers = design.layers();
        if (values.length == 0) {
            return;
        }
        int components = values.length / (mesh.elements() * layers);
        DataArray whole = layers > 1
                ? new WholeSection(run.structure().model(), run.problem()).array(name, values)
                : DataArray.of(Place.CELL_DATA, name, components, values);
        arrays.add(whole);
        if (layers > 1) {
            addLayers(name, Format.FLOAT64, components, (cell, c) -> values[cell * components + c]);
        }
        if (STRESSES.stream().anyMatch(name::startsWith)) {
            addPlainStress(whole);
        }
    }

    private void addMemberStress(CaseResponse response) {
        double[] stress = response.memberStress();
        int first = mesh.elements();
        if (stress.length > 0) {
            DataArray.Values values = (cell, c) -> cell < first ? 0 : stress[cell - first];
            String name = MEMBER_STRESS + response.name();
            arrays.add(new DataArray(Place.CELL_DATA, name, Format.FLOAT64, 1, first + stress.length, values));
        }
    }

    private void addPlainStress(DataArray mandel) {
        DataArray.Values plain = (e, c) -> PlainStress.component(
                c,
                mandel.components(),
                k -> mandel.values().get(e, k),
                k -> frames.length > 0 ? frames[9 * e + k] : PlainStress.GLOBAL[k]);
        String name = mandel.name().replaceFirst("_", PLAIN);
        arrays.add(new DataArray(Place.CELL_DATA, name, Format.FLOAT64, 6, mesh.elements(), plain));
    }

    private void addLayers(String name, Format format, int components, DataArray.Values ofCell) {
        int layers = design.layers();
        for (int layer = 0; layer < layers; layer++) {
            int offset = layer;
            DataArray.Values ofElement = (e, c) -> ofCell.get(e * layers + offset, c);
            arrays.add(new DataArray(
                    Place.CELL_DATA, inLayer(name, layer, layers), format, components, mesh.elements(), ofElement));
        }
    }

    private void addDirections(Workers workers) {
        int cells = design.amount().length;
        int count = new PrincipalDirections(run).count();
        float[] vectors = new float[cells * 3 * count];
        workers.forEach((cells + CELLS_PER_TASK - 1) / CELLS_PER_TASK, task -> {
            PrincipalDirections directions = new PrincipalDirections(run);
            double[] out = new double[3 * count];
            for (int cell = task * CELLS_PER_TASK; cell < Math.min(cells, (task + 1) * CELLS_PER_TASK); cell++) {
                directions.of(cell, out);
                for (int k = 0; k < out.length; k++) {
                    vectors[cell * out.length + k] = (float) out[k];
                }
            }
        });
        for (int axis = 0; axis < count; axis++) {
            int offset = 3 * axis;
            addLayers(DIRECTION + (axis + 1), Format.FLOAT32, 3, (cell, c) -> vectors[cell * 3 * count + offset + c]);
        }
        if (run.structure().model().kind() == Model.Kind.SHELL) {
            addFibreAngles(vectors);
        }
    }

    /** The axes that a shell's tensors are given in, and the angle in degrees from the first to the stiffest direction. */
    private void addFibreAngles(float[] directions) {
        for (int axis = 0; axis < 3; axis++) {
            int offset = 3 * axis;
            DataArray.Values values = (e, c) -> frames[9 * e + offset + c];
            arrays.add(new DataArray(Place.CELL_DATA, AXIS + (axis + 1), Format.FLOAT64, 3, mesh.elements(), values));
        }
        addLayers(FIBRE_ANGLE, Format.FLOAT32, 1, (cell, unused) -> {
            double along = 0;
            double across = 0;
            for (int c = 0, at = 9 * (cell / design.layers()); c < 3; c++) {
                along += directions[6 * cell + c] * frames[at + c];
                across += directions[6 * cell + c] * frames[at + 3 + c];
            }
            return Math.toDegrees(Math.atan2(along < 0 ? -across : across, Math.abs(along)));
        });
    }

    private void addMotion(Motion motion, String loadCase, double[] values) {
        if (values.length == 0) {
            return;
        }
        int components = run.structure().components();
        for (int first = 0; first < components; first += 3) {
            int offset = first;
            String name = (first == 0 ? motion.translations : motion.rotations) + loadCase;
            DataArray.Values padded = (node, c) -> c < components ? values[node * components + offset + c] : 0;
            arrays.add(new DataArray(Place.POINT_DATA, name, Format.FLOAT64, 3, mesh.nodes(), padded));
        }
        double[] rest = Arrays.copyOfRange(values, mesh.nodes() * components, values.length);
        if (rest.length > 0) {
            arrays.add(DataArray.of(Place.FIELD, motion.beyondTheMesh + loadCase, 1, rest));
        }
    }
}
