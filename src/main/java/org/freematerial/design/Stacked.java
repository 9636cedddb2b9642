package org.freematerial.design;

import static org.freematerial.fem.shell.MidSurface.SHEAR;
import static org.freematerial.fem.shell.MidSurface.STRAINS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Mixture;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.DesignSpace;

/**
 * The convex relaxation of the models {@code plies} and {@code vts} on a shell. A cell is an element, its blocks are the
 * thicknesses of the sections of the {@link Stock#hull hull}, and its amount is their sum. No real shell within the
 * bounds is stiffer than the best such design, which is itself no real shell once it bends.
 */
final class Stacked implements CellModel {
    private final Structure structure;
    private final Stock stock;
    private final List<double[]> hull;
    private final double bendingOverShear;

    /** The shell as one layer, for all that does not depend on the blocks. */
    private final Laminated whole;

    Stacked(Structure structure, DesignSpace space) {
        this.structure = structure;
        stock = new Stock(space.plies().orElseThrow());
        double thickest = space.max();
        hull = stock.hull(thickest);
        double trace = Square.trace(3, stock.plies().material().tensor(), 0);
        // The drilling stiffness grows at most with the cube of the thickness, and must be no less than any book's.
        whole = Laminated.inOneLayer(
                structure, section -> thickest * trace * Math.max(1, Math.pow(thickest / section.thickness(), 2)));
        bendingOverShear = stock.bendingOverShear(thickest);
    }

    @Override
    public Mixture kinematics(int[] elements) {
        return new Mixture(
                hull,
                Arrays.stream(elements)
                        .mapToObj(element -> stock.seat(structure.model(), element))
                        .toList(),
                whole.kinematics(elements).directors(),
                bendingOverShear);
    }

    @Override
    public Optional<BlockMatrix> constantStiffness(boolean[] passive) {
        return whole.constantStiffness(passive);
    }

    @Override
    public void constantRoots(boolean[] passive, ObjIntConsumer<double[]> root) {
        whole.constantRoots(passive, root);
    }

    @Override
    public double[] load(Structure loaded, int loadCase) {
        return whole.load(loaded, loadCase);
    }

    @Override
    public FilledPatch own(Patch patch) {
        return even(
                patch,
                Arrays.stream(patch.elements())
                        .mapToDouble(structure::thickness)
                        .toArray());
    }

    /** A design tells only the thickness, which the sections then share alike. */
    @Override
    public FilledPatch fill(Patch patch, Design design) {
        return even(
                patch,
                Arrays.stream(patch.elements())
                        .mapToDouble(e -> design.amount()[e])
                        .toArray());
    }

    private FilledPatch even(Patch patch, double[] thicknesses) {
        double[] cells = new double[patch.size() * hull.size()];
        Arrays.setAll(cells, k -> thicknesses[k / hull.size()] / hull.size());
        return new FilledPatch(patch, cells);
    }

    @Override
    public void describe(FilledPatch filled, Design design) {
        Mixture mixture = (Mixture) filled.patch().kinematics();
        double[] section = new double[STRAINS * STRAINS];
        double[] membrane = new double[9];
        double[] shear = new double[4];
        for (int e = 0; e < filled.patch().size(); e++) {
            int element = filled.patch().elements()[e];
            double axis = mixture.seats().get(e).axis();
            double thickness = filled.amount(e);
            mixture.sum(filled.cells(), e * hull.size(), section);
            Arrays.setAll(membrane, k -> section[k / 3 * STRAINS + k % 3]);
            Arrays.setAll(
                    shear, k -> section[(SHEAR + k / 2) * STRAINS + SHEAR + k % 2] / Section.Shell.SHEAR_CORRECTION);
            Square.pack(3, 1 / thickness, Elasticity.rotate(membrane, axis), 0, design.elasticity(), 6 * element);
            Square.pack(2, 4 / thickness, Stock.turnShear(shear, axis), 0, design.shear(), 3 * element);
            design.amount()[element] = thickness;
        }
    }

    @Override
    public void describePassive(FilledPatch filled, Design design) {
        whole.describePassive(filled, design);
        for (int element : filled.patch().elements()) {
            design.amount()[element] = structure.thickness(element);
        }
    }

    @Override
    public FilledPatch.Stresses passiveStresses(FilledPatch filled, double[] displacements, int cases) {
        return whole.passiveStresses(filled, displacements, cases);
    }
}
