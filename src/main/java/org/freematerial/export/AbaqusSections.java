package org.freematerial.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Design;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.shell.ShellFrame;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.Mesh;
import org.freematerial.store.result.Run;

/** Writes a set, an anisotropic material and a section for each element; in a shell, a material for each layer. */
final class AbaqusSections {
    /** For each of Abaqus's components 11, 22, 33, 12, 13, 23, its place in a solid's Mandel vector. */
    private static final int[] MANDEL = {0, 1, 2, 5, 4, 3};
    /** The places of a plane's components in a solid's Mandel vector. */
    private static final int[] IN_PLANE = {0, 1, 5};

    private final Model model;
    private final Design design;
    private final double[] layerFractions;
    private final Cards cards;

    /** @param tensor 6 by 6, in Mandel notation */
    private record Layer(double thickness, double[] tensor) {}

    AbaqusSections(Run run, Cards cards) {
        this.cards = cards;
        model = run.structure().model();
        design = run.solution().design();
        layerFractions =
                run.problem().map(problem -> problem.design().layerFractions()).orElse(new double[0]);
    }

    void write(int element, long id) throws IOException {
        String name = "E" + id;
        cards.keyword("ELSET, ELSET=" + name);
        cards.data(id);
        if (model.section(element) instanceof Section.Shell shell) {
            writeShell(element, shell, name);
            return;
        }
        double[] tensor = tensor(element);
        if (model.kind() == Model.Kind.PLANE) {
            double shear = Square.trace(3, tensor, 0) / 6;
            tensor = embed(tensor, new double[] {shear, 0, 0, shear});
        }
        writeMaterial(name, tensor);
        cards.keyword("SOLID SECTION, ELSET=" + name + ", MATERIAL=" + name);
        if (model.kind() == Model.Kind.PLANE) {
            cards.data(model.section(element).thickness());
        }
    }

    private void writeShell(int element, Section.Shell shell, String name) throws IOException {
        Mesh mesh = model.mesh();
        double[] xyz = new double[3 * mesh.type(element).nodes()];
        mesh.gather(element, xyz);
        double[] frame = ShellFrame.of(mesh.type(element), xyz);
        List<Layer> layers = layerFractions.length == 0 || design.passive()[element]
                ? plies(shell, frame, xyz)
                : designedLayers(element, shell);
        for (int layer = 0; layer < layers.size(); layer++) {
            writeMaterial(name + "L" + (layer + 1), layers.get(layer).tensor());
        }
        cards.keyword("ORIENTATION, NAME=" + name);
        cards.data(Arrays.stream(frame, 0, 6).boxed().toArray());
        // Abaqus gives the place of the nodes from the middle of the section, in thicknesses.
        String section =
                "SHELL SECTION, ELSET=" + name + ", OFFSET=" + (float) (0 - shell.offset() / shell.thickness());
        if (layers.size() == 1) {
            cards.keyword(section + ", MATERIAL=" + name + "L1, ORIENTATION=" + name);
            cards.data(shell.thickness());
            return;
        }
        cards.keyword(section + ", COMPOSITE");
        for (int layer = 0; layer < layers.size(); layer++) {
            cards.data(layers.get(layer).thickness(), "", name + "L" + (layer + 1), name);
        }
    }

    private List<Layer> designedLayers(int element, Section.Shell shell) {
        List<Layer> layers = new ArrayList<>();
        for (int layer = 0; layer < design.layers(); layer++) {
            int cell = element * design.layers() + layer;
            double[] shear = new double[4];
            // The design's tensor acts on tensor strains, and so is four times the moduli.
            Square.unpack(2, 0.25, design.shear(), 3 * cell, shear, 0);
            layers.add(new Layer(layerFractions[layer] * shell.thickness(), embed(tensor(cell), shear)));
        }
        return layers;
    }

    /** The section's own plies, turned into the element's frame. */
    private static List<Layer> plies(Section.Shell shell, double[] frame, double[] xyz) {
        if (shell.bendingFactor() != 1) {
            throw new InputException(
                    shell.origin(),
                    "this shell scales its bending stiffness, which a shell section of Abaqus cannot do",
                    "Remove the factor, or check the result with fmo verify");
        }
        Vec reference = shell.reference().length > 0
                ? Vec.at(shell.reference(), 0)
                : Vec.at(xyz, 1).minus(Vec.at(xyz, 0));
        double zero = Math.atan2(reference.dot(Vec.at(frame, 1)), reference.dot(Vec.at(frame, 0)));
        return shell.plies().stream()
                .map(ply -> {
                    double cos = Math.cos(zero + ply.angle());
                    double sin = Math.sin(zero + ply.angle());
                    double[] tensor =
                            embed(ply.material().tensor(), ply.material().transverseShear());
                    return new Layer(
                            ply.thickness(),
                            Elasticity.rotate(tensor, new double[] {cos, sin, 0, -sin, cos, 0, 0, 0, 1}));
                })
                .toList();
    }

    private double[] tensor(int cell) {
        int order = design.tensorSize();
        double[] tensor = new double[order * order];
        Square.unpack(order, 1, design.elasticity(), cell * order * (order + 1) / 2, tensor, 0);
        return tensor;
    }

    /**
     * A solid's tensor from one in a plane and the moduli of transverse shear (13, 23). Nothing couples to the strain
     * across the plane, so plane stress and plane strain both give the plane's tensor back.
     */
    private static double[] embed(double[] plane, double[] shear) {
        double[] solid = new double[36];
        for (int k = 0; k < plane.length; k++) {
            solid[6 * IN_PLANE[k / 3] + IN_PLANE[k % 3]] = plane[k];
        }
        for (int k = 0; k < shear.length; k++) {
            solid[6 * (4 - k / 2) + 4 - k % 2] = 2 * shear[k];
        }
        solid[6 * 2 + 2] = Square.trace(3, plane, 0) / 3;
        return solid;
    }

    /** Abaqus takes the upper triangle by columns, for engineering shear strains. */
    private void writeMaterial(String name, double[] mandel) throws IOException {
        double[] voigt = Elasticity.toVoigt(mandel);
        List<Double> constants = new ArrayList<>();
        for (int column = 0; column < 6; column++) {
            for (int row = 0; row <= column; row++) {
                constants.add(voigt[6 * MANDEL[row] + MANDEL[column]]);
            }
        }
        cards.keyword("MATERIAL, NAME=" + name);
        cards.keyword("ELASTIC, TYPE=ANISOTROPIC");
        cards.data(constants, 8, "");
    }
}
