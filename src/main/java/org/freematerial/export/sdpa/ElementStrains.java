package org.freematerial.export.sdpa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.fem.assembly.StrainOperator;
import org.freematerial.linalg.small.Lanes;

/** The solver's own strain operators, written out as matrices over the nodal unknowns. */
final class ElementStrains {
    private final Structure structure;
    private final Patch patch;
    private final StrainOperator operator;
    private final Blocks blocks;

    ElementStrains(Structure structure, Patch patch) {
        this.structure = structure;
        this.patch = patch;
        this.operator = patch.operator(Lanes.ONE);
        this.blocks = patch.kinematics().blocks();
    }

    /** The nodal unknowns of an element of the mesh. */
    static int[] unknowns(Structure structure, int element) {
        int c = structure.components();
        int[] unknowns = new int[structure.mesh().type(element).nodes() * c];
        Arrays.setAll(unknowns, k -> structure.mesh().node(element, k / c) * c + k % c);
        return unknowns;
    }

    /** For each block of each layer, in turn, of an element of the patch. */
    List<Strains> of(int element) {
        operator.select(element);
        int[] unknowns = unknowns(structure, patch.elements()[element]);
        double[][] columns = new double[unknowns.length][operator.capacity()];
        for (int k = 0; k < unknowns.length; k++) {
            double[] unit = new double[unknowns.length];
            unit[k] = 1;
            operator.strains(unit, columns[k], 0);
        }
        List<Strains> all = new ArrayList<>();
        for (int b = 0, at = 0; b < patch.kinematics().layers() * blocks.count(); b++) {
            int order = blocks.size(b % blocks.count());
            double[][] samples = new double[operator.samples(b % blocks.count())][unknowns.length * order];
            for (int i = 0; i < order; i++) {
                for (double[] sample : samples) {
                    for (int k = 0; k < unknowns.length; k++) {
                        sample[k * order + i] = columns[k][at];
                    }
                    at++;
                }
            }
            all.add(new Strains(unknowns, order, List.of(samples)));
        }
        return all;
    }

    /** Scalars whose squares add up to u' K u of an element with the material of a filled patch. */
    Strains energy(int element, FilledPatch filled) {
        List<Strains> all = of(element);
        List<double[]> roots = new ArrayList<>();
        for (int b = 0; b < all.size(); b++) {
            int cell = element * patch.kinematics().layers() + b / blocks.count();
            roots.addAll(
                    all.get(b).roots(filled.cells(), cell * blocks.entries() + blocks.matrixAt(b % blocks.count())));
        }
        return new Strains(all.get(0).unknowns(), 1, roots);
    }
}
