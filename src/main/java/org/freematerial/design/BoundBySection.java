package org.freematerial.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ObjIntConsumer;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;

/**
 * A model whose elements have their bounds times a factor each. Its cells hold the material over that factor, which the
 * patches carry as their {@linkplain Patch#shares shares}. So the methods and the certificate see one pair of bounds.
 *
 * @param factors for each element of the mesh
 */
record BoundBySection(CellModel plain, double[] factors) implements CellModel {
    private static double toCell(double material, double share) {
        return material / share;
    }

    private static double toMaterial(double cell, double share) {
        return cell * share;
    }

    @Override
    public Patch withShares(Patch patch) {
        return patch.withShares(Arrays.stream(patch.elements())
                .mapToDouble(element -> factors[element])
                .toArray());
    }

    @Override
    public FilledPatch own(Patch patch) {
        return scaled(plain.own(patch), BoundBySection::toCell);
    }

    @Override
    public FilledPatch fill(Patch patch, Design design) {
        return scaled(plain.fill(patch, design), BoundBySection::toCell);
    }

    @Override
    public void describe(FilledPatch filled, Design design) {
        plain.describe(scaled(filled, BoundBySection::toMaterial), design);
    }

    /** The plain model fills the domain's patches itself, so it is given what their cells hold. */
    @Override
    public List<Field> fields(Domain domain, Design design, double[] displacements) {
        Design cells = new Design(
                design.layers(),
                scaled(design.elasticity(), factors, BoundBySection::toCell),
                scaled(design.shear(), factors, BoundBySection::toCell),
                scaled(design.amount(), factors, BoundBySection::toCell),
                design.passive());
        return plain.fields(domain, cells, displacements);
    }

    private static FilledPatch scaled(FilledPatch filled, DoubleBinaryOperator rule) {
        double[] shares = filled.patch().shares();
        return shares.length == 0 ? filled : new FilledPatch(filled.patch(), scaled(filled.cells(), shares, rule));
    }

    /** For values of which each element has equally many. */
    private static double[] scaled(double[] values, double[] shares, DoubleBinaryOperator rule) {
        int each = values.length / shares.length;
        double[] result = new double[values.length];
        Arrays.setAll(result, i -> rule.applyAsDouble(values[i], shares[i / each]));
        return result;
    }

    @Override
    public int layers() {
        return plain.layers();
    }

    @Override
    public Kinematics kinematics(int[] elements) {
        return plain.kinematics(elements);
    }

    @Override
    public Optional<BlockMatrix> constantStiffness(boolean[] passive) {
        return plain.constantStiffness(passive);
    }

    @Override
    public void constantRoots(boolean[] passive, ObjIntConsumer<double[]> root) {
        plain.constantRoots(passive, root);
    }

    @Override
    public double[] load(Structure structure, int loadCase) {
        return plain.load(structure, loadCase);
    }

    @Override
    public void describePassive(FilledPatch filled, Design design) {
        plain.describePassive(filled, design);
    }

    @Override
    public FilledPatch.Stresses passiveStresses(FilledPatch filled, double[] displacements, int cases) {
        return plain.passiveStresses(filled, displacements, cases);
    }
}
