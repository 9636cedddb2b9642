package org.freematerial.design;

import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Formulated;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Square;

/** The model {@code fmo}: the cell is the element, its block the elasticity tensor, and the amount its trace. */
final class FreeMaterial implements CellModel {
    private final Structure structure;
    private final Kinematics kinematics;
    private final int n;

    /** Whether the elements have the formulations that they name, which holds only for their own materials. */
    private final boolean asNamed;

    FreeMaterial(Structure structure) {
        this(structure, false);
    }

    static FreeMaterial asNamed(Structure structure) {
        return new FreeMaterial(structure, !structure.model().formulations().isEmpty());
    }

    private FreeMaterial(Structure structure, boolean asNamed) {
        this.structure = structure;
        this.asNamed = asNamed;
        kinematics = new Kinematics.Continuum(structure.components());
        n = kinematics.tensorSize();
    }

    @Override
    public Kinematics kinematics(int[] elements) {
        return asNamed ? Formulated.of(structure.model(), elements) : kinematics;
    }

    @Override
    public FilledPatch own(Patch patch) {
        double[] cells = new double[patch.size() * n * n];
        for (int e = 0; e < patch.size(); e++) {
            Section.Continuum section = (Section.Continuum) structure.model().section(patch.elements()[e]);
            System.arraycopy(section.material().orElseThrow().tensor(), 0, cells, e * n * n, n * n);
        }
        return new FilledPatch(patch, cells);
    }

    @Override
    public FilledPatch fill(Patch patch, Design design) {
        double[] cells = new double[patch.size() * n * n];
        for (int e = 0; e < patch.size(); e++) {
            Square.unpack(n, 1, design.elasticity(), patch.elements()[e] * (n * (n + 1) / 2), cells, e * n * n);
        }
        return new FilledPatch(patch, cells);
    }

    @Override
    public void describe(FilledPatch filled, Design design) {
        int[] elements = filled.patch().elements();
        for (int e = 0; e < elements.length; e++) {
            Square.pack(n, 1, filled.cells(), e * n * n, design.elasticity(), elements[e] * (n * (n + 1) / 2));
            design.amount()[elements[e]] = Square.trace(n, filled.cells(), e * n * n);
        }
    }
}
