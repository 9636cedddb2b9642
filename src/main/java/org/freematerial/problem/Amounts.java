package org.freematerial.problem;

import java.util.Arrays;
import org.freematerial.fem.Material;
import org.freematerial.fem.Section;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.linalg.small.Square;

/** How a design model measures material: the quantity that design.bounds holds for. */
public record Amounts(DesignModel model, boolean onEigenvalues, double[] layerFractions) {
    /** The least upper bound that admits a section's own material. */
    public double of(Section section) {
        if (section instanceof Section.Shell shell) {
            if (model != DesignModel.LAMINATE) {
                return shell.thickness();
            }
            // With D = 4 G, the amount t (tr C + tr D / 2) is t (tr C + 2 tr G).
            double whole = shell.plies().stream()
                    .mapToDouble(ply -> ply.thickness() * trace(ply.material()))
                    .sum();
            return whole * Arrays.stream(layerFractions).max().orElseThrow();
        }
        if (model.scalesBaseTensor()) {
            return 1;
        }
        double[] tensor = tensor(section);
        int order = tensor.length == 9 ? 3 : 6;
        return onEigenvalues ? new LargestEigenvalue().of(order, tensor, 0) : Square.trace(order, tensor, 0);
    }

    /** The mass of a unit of volume and amount at which a section's own material keeps its mass; 0 without a density. */
    public double unitMass(Section section) {
        if (section.materials().stream().noneMatch(material -> material.massDensity() > 0)) {
            return 0;
        }
        double mass = section instanceof Section.Shell shell
                ? shell.mass() - shell.extraMass()
                : section.mass() / section.thickness();
        return mass / new Amounts(model, false, new double[] {1}).of(section);
    }

    /** The unknowns of one element of a dimension, whose plies have so many angles. */
    public int variables(int dimension, int angles) {
        return switch (model) {
            case FMO -> dimension == 3 ? 21 : 6;
            case VTS, DENSITY, PART -> 1;
            case LAMINATE -> 9 * layerFractions.length;
            case PLIES -> angles;
        };
    }

    private static double trace(Material ply) {
        return Square.trace(3, ply.tensor(), 0) + 2 * Square.trace(2, ply.transverseShear(), 0);
    }

    /** Of a solid or plane section that has a material. */
    public static double[] tensor(Section section) {
        return ((Section.Continuum) section).material().orElseThrow().tensor();
    }
}
