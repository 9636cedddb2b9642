package org.freematerial.response;

import java.util.Arrays;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.solve.linear.Accuracy;

/** Solves for the adjoints of a design whose equilibrium was the last to be solved. */
public final class Adjoints {
    private final Domain domain;
    private final Equilibrium equilibrium;
    private long krylovIterations;

    public Adjoints(Domain domain, Equilibrium equilibrium) {
        this.domain = domain;
        this.equilibrium = equilibrium;
    }

    /** Adds a patch's loads to the nodal ones, in each load case. */
    public static void add(Patch patch, double[][] parts, double[][] loads) {
        for (int loadCase = 0; loadCase < loads.length; loadCase++) {
            patch.addTo(loads[loadCase], parts[loadCase]);
        }
    }

    /** Adds the loads that buckling modes have through the stresses of what is not designed. */
    public static void addConstantParts(Domain domain, Duals duals, double[][] loads) {
        if (duals.modes().stream().anyMatch(mode -> mode.loadCase() >= 0)) {
            domain.passive()
                    .forEach(passive -> add(passive.patch(), Sensitivity.loads(passive, new double[0], duals), loads));
        }
    }

    /** The nodal answer to a nodal load. The free one is the first guess, and is overwritten. */
    public double[] solve(int loadCase, double[] load, double[] free, double accuracy) {
        double[] restricted = domain.structure().restrict(load, 1);
        if (CaseVectors.dot(restricted, restricted) == 0) {
            Arrays.fill(free, 0);
        } else {
            krylovIterations += equilibrium
                    .solver()
                    .solve(restricted, free, new Accuracy.Energy(accuracy))
                    .iterations();
        }
        return domain.structure().expand(free, 1);
    }

    public long krylovIterations() {
        return krylovIterations;
    }
}
