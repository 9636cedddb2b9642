package org.freematerial.method.sequential;

import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.method.limits.Candidate;
import org.freematerial.response.Deformation;
import org.freematerial.response.Duals;
import org.freematerial.response.Sensitivity;

/**
 * A shard with the separable hyperbolic approximations of the objective and of each row of the subproblem. A function
 * whose gradient in a cell is c I - S changes by
 *
 * <pre>
 * tr P (X0 X^-1 X0 - X0) + q tr(X - X0)      P = S + tau I,  q = c + tau
 * </pre>
 *
 * for the least tau that makes P semidefinite. The asymptote is 0, at which the approximation of a compliance is never
 * too low. The objective, which comes first, includes the penalty of the stress constraints that have no row.
 *
 * @param moments P, for each function and cell
 * @param prices q, likewise
 * @param caution for each cell, the curvature that the penalty is expected to add
 */
record Approximation(Candidate candidate, double[][] moments, double[][] prices, double[] caution) {
    /**
     * What the functions are.
     *
     * @param duals of the whole Lagrangian
     * @param rows the goal's, over the volume and the compliances
     * @param multipliers of those rows
     * @param adjoints nodal, for each explicit constraint
     */
    record Request(
            Duals duals, List<double[]> rows, double[] multipliers, List<Explicit> explicit, double[][] adjoints) {}

    static Approximation of(Candidate shard, Request request) {
        int goals = request.rows.size();
        double[][] moments = new double[1 + goals + request.explicit.size()][];
        double[] prices = new double[moments.length];
        Deformation deformation = request.duals.deformation();
        int cases = deformation.displacements().length;
        moments[0] = Sensitivity.moments(shard.filled(), shard.multipliers(), request.duals);
        prices[0] = request.duals.price();
        double[] penalized = shard.multipliers().clone();
        for (int row = 1; row < moments.length; row++) {
            double multiplier;
            if (row <= goals) {
                double[] own = request.rows.get(row - 1);
                double[] weights = Arrays.copyOfRange(own, 1, own.length);
                moments[row] = own[0] > 0
                        ? new double[moments[0].length]
                        : Sensitivity.moments(
                                shard.filled(),
                                new double[0],
                                new Duals(deformation, 0, weights, new double[0][], List.of()));
                prices[row] = own[0];
                multiplier = request.multipliers[row - 1];
            } else {
                Explicit one = request.explicit.get(row - 1 - goals);
                double[] unit = new double[one.shard() == shard.patch().index() ? penalized.length : 0];
                if (unit.length > 0) {
                    unit[one.place()] = 1;
                    penalized[one.place()] = 0;
                }
                double[][] adjoints = new double[cases][0];
                if (one.loadCase() >= 0) {
                    adjoints[one.loadCase()] = request.adjoints[row - 1 - goals];
                }
                moments[row] = Sensitivity.moments(
                        shard.filled(), unit, new Duals(deformation, 0, new double[cases], adjoints, one.modes()));
                multiplier = one.multiplier();
            }
            for (int i = 0; i < moments[0].length; i++) {
                moments[0][i] -= multiplier * moments[row][i];
            }
            prices[0] -= multiplier * prices[row];
        }
        double[][] shifted = new double[moments.length][];
        Arrays.setAll(shifted, row -> shift(shard.patch(), moments[row], Math.max(0, prices[row])));
        return new Approximation(shard, moments, shifted, caution(shard, penalized));
    }

    /** Turns each S into its P, and returns the q. */
    private static double[] shift(Patch patch, double[] moments, double price) {
        Blocks blocks = patch.kinematics().blocks();
        LargestEigenvalue finder = new LargestEigenvalue();
        double[] negated = new double[blocks.entries()];
        double[] prices = new double[patch.cells()];
        for (int cell = 0, at = 0; cell < prices.length; cell++, at += negated.length) {
            for (int i = 0; i < negated.length; i++) {
                negated[i] = -moments[at + i];
            }
            double tau = Math.max(0, blocks.largestEigenvalue(negated, 0, finder));
            blocks.addIdentity(tau, moments, at);
            prices[cell] = price * patch.volumes()[cell / patch.kinematics().layers()] + tau;
        }
        return prices;
    }

    private static double[] caution(Candidate shard, double[] slopes) {
        Blocks blocks = shard.patch().kinematics().blocks();
        double[] caution = new double[shard.patch().cells()];
        int perCell = slopes.length / caution.length;
        for (int i = 0; i < slopes.length; i++) {
            if (slopes[i] > 0) {
                int cell = i / perCell;
                caution[cell] += StressPenalty.curvature(shard, i)
                        / blocks.trace(shard.filled().cells(), cell * blocks.entries());
            }
        }
        return caution;
    }
}
