package org.freematerial.design;

import java.util.Arrays;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Square;

/** The models {@code vts} and {@code density}: the cell is the element, and its block and amount the t in E = t E0. */
final class ScaledMaterial implements CellModel {
    private final FreeMaterial sections;
    private final Kinematics.Scaled kinematics;
    private final int n;

    ScaledMaterial(Structure structure, double[] tensor, boolean stressScales) {
        sections = new FreeMaterial(structure);
        kinematics = new Kinematics.Scaled(structure.components(), tensor, stressScales);
        n = kinematics.tensorSize();
    }

    @Override
    public Kinematics kinematics(int[] elements) {
        return kinematics;
    }

    @Override
    public FilledPatch own(Patch patch) {
        double[] cells = new double[patch.size()];
        Arrays.fill(cells, 1);
        return new FilledPatch(patch, cells);
    }

    @Override
    public FilledPatch fill(Patch patch, Design design) {
        return new FilledPatch(
                patch,
                Arrays.stream(patch.elements())
                        .mapToDouble(e -> design.amount()[e])
                        .toArray());
    }

    @Override
    public void describe(FilledPatch filled, Design design) {
        int[] elements = filled.patch().elements();
        for (int e = 0; e < elements.length; e++) {
            Square.pack(
                    n, filled.cells()[e], kinematics.tensor(), 0, design.elasticity(), elements[e] * (n * (n + 1) / 2));
            design.amount()[elements[e]] = filled.cells()[e];
        }
    }

    /** A passive element's amount is the t that has its trace. */
    @Override
    public void describePassive(FilledPatch filled, Design design) {
        sections.describe(filled, design);
        double unit = Square.trace(n, kinematics.tensor(), 0);
        for (int element : filled.patch().elements()) {
            design.amount()[element] /= unit;
        }
    }
}
