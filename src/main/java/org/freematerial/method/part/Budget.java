package org.freematerial.method.part;

import java.util.Arrays;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;

/**
 * What material costs: its volume, or its mass where that is minimized.
 *
 * @param shares of each element in the whole design space; 0 for a passive one
 * @param floor the lower bound over the upper, which is what a void element counts
 */
record Budget(double[] shares, double floor) {
    static Budget of(Problem problem) {
        DesignSpace space = problem.design();
        double[] volumes = problem.structure().volumes();
        double[] masses =
                problem.goal() instanceof Goal.MinVolume least && least.mass() ? problem.unitMasses() : new double[0];
        double[] costs = new double[volumes.length];
        Arrays.setAll(costs, e -> space.passive()[e] ? 0 : volumes[e] * (masses.length == 0 ? 1 : masses[e]));
        double total = Arrays.stream(costs).sum();
        return new Budget(Arrays.stream(costs).map(cost -> cost / total).toArray(), space.min() / space.max());
    }

    /** The share of the solid. */
    double solid(double[] densities) {
        double sum = 0;
        for (int element = 0; element < shares.length; element++) {
            sum += shares[element] * densities[element];
        }
        return sum;
    }

    /** The volume fraction of a share of solid. */
    double fraction(double solid) {
        return floor + (1 - floor) * solid;
    }

    /** The share of solid that has a volume fraction. */
    double solidFor(double fraction) {
        return fraction >= 1 ? 1 + 1e-9 : (fraction - floor) / (1 - floor);
    }
}
