package org.freematerial.store.problem;

import java.util.Arrays;
import org.freematerial.fem.Material;
import org.freematerial.fem.Section;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.DesignModel;
import org.freematerial.store.yaml.Block;

/** How a design model measures material: the quantity that design.bounds holds for. */
record Amounts(DesignModel model, boolean onEigenvalues, double[] layerFractions) {
    static Amounts of(Block design) {
        DesignModel model = design.get(Keys.Design.MODEL);
        Block bounds = design.block(Keys.Design.BOUNDS);
        if (model != DesignModel.FMO && bounds.has(Keys.Bounds.ON)) {
            if (bounds.get(Keys.Bounds.ON) == Keys.Bounds.Bounded.EIGENVALUES) {
                throw bounds.error(
                        Keys.Bounds.ON,
                        "can be eigenvalues only with design.model: fmo",
                        "Use that model, or remove the key to bound the amount");
            }
            bounds.remove(Keys.Bounds.ON);
        }
        if (model != DesignModel.LAMINATE) {
            if (design.has(Keys.Design.LAYERS)) {
                throw design.error(
                        Keys.Design.LAYERS, "is only for design.model: laminate", "Use that model, or remove the key");
            }
            boolean eigenvalues =
                    model == DesignModel.FMO && bounds.get(Keys.Bounds.ON) == Keys.Bounds.Bounded.EIGENVALUES;
            return new Amounts(model, eigenvalues, new double[] {1});
        }
        double[] thicknesses = design.get(Keys.Design.LAYERS);
        double total = Arrays.stream(thicknesses).sum();
        return new Amounts(
                model, false, Arrays.stream(thicknesses).map(t -> t / total).toArray());
    }

    /** The least upper bound that admits a section's own material. */
    double of(Section section) {
        if (model.scalesBaseTensor()) {
            return 1;
        }
        if (section instanceof Section.Shell shell) {
            // With D = 4 G, the amount t (tr C + tr D / 2) is t (tr C + 2 tr G).
            double whole = shell.plies().stream()
                    .mapToDouble(ply -> ply.thickness() * trace(ply.material()))
                    .sum();
            return whole * Arrays.stream(layerFractions).max().orElseThrow();
        }
        double[] tensor = tensor(section);
        int order = tensor.length == 9 ? 3 : 6;
        return onEigenvalues ? new LargestEigenvalue().of(order, tensor, 0) : Square.trace(order, tensor, 0);
    }

    private static double trace(Material ply) {
        return Square.trace(3, ply.tensor(), 0) + 2 * Square.trace(2, ply.transverseShear(), 0);
    }

    /** Of a solid or plane section that has a material. */
    static double[] tensor(Section section) {
        return ((Section.Continuum) section).material().orElseThrow().tensor();
    }

    /** The unknowns of one element. */
    int variables(int dimension) {
        return switch (model) {
            case FMO -> dimension == 2 ? 6 : 21;
            case VTS, DENSITY -> 1;
            case LAMINATE -> 9 * layerFractions.length;
        };
    }
}
