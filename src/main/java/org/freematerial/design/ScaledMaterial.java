package org.freematerial.design;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.Amounts;

/** The models {@code vts} and {@code density}: the cell is the element, and its block and amount the t in E = t E0. */
final class ScaledMaterial implements CellModel, Grouped {
    private final Structure structure;
    private final FreeMaterial sections;
    private final double[] shared;
    private final boolean stressScales;
    private final int n;
    private final int[] firstAlike;

    /** @param tensor E0; empty where each element scales the material of its section */
    ScaledMaterial(Structure structure, double[] tensor, boolean stressScales) {
        this.structure = structure;
        this.shared = tensor;
        this.stressScales = stressScales;
        sections = new FreeMaterial(structure);
        n = new Kinematics.Continuum(structure.components()).tensorSize();
        List<Section> all = structure.model().sections();
        Map<DoubleBuffer, Integer> first = new HashMap<>();
        firstAlike = new int[tensor.length > 0 ? 0 : all.size()];
        Arrays.setAll(
                firstAlike,
                section ->
                        first.computeIfAbsent(DoubleBuffer.wrap(Amounts.tensor(all.get(section))), unused -> section));
    }

    private double[] tensor(int element) {
        return shared.length > 0 ? shared : Amounts.tensor(structure.model().section(element));
    }

    /** For elements of one material. */
    @Override
    public Kinematics kinematics(int[] elements) {
        return new Kinematics.Scaled(structure.components(), tensor(elements[0]), stressScales);
    }

    /** The first section with the element's material. */
    @Override
    public int group(int element) {
        return shared.length > 0 ? 0 : firstAlike[structure.model().sectionOf()[element]];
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
                    n, filled.cells()[e], tensor(elements[e]), 0, design.elasticity(), elements[e] * (n * (n + 1) / 2));
            design.amount()[elements[e]] = filled.cells()[e];
        }
    }

    /** A passive element's amount is the t that has its trace; among several materials, that of the stiffest. */
    @Override
    public void describePassive(FilledPatch filled, Design design) {
        sections.describe(filled, design);
        double unit = (shared.length > 0
                        ? Stream.of(shared)
                        : structure.model().sections().stream().map(Amounts::tensor))
                .mapToDouble(tensor -> Square.trace(n, tensor, 0))
                .max()
                .orElseThrow();
        for (int element : filled.patch().elements()) {
            design.amount()[element] /= unit;
        }
    }
}
