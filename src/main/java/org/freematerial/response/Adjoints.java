package org.freematerial.response;

import java.util.List;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.Members;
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
        List<Duals.Mode> buckling =
                duals.modes().stream().filter(mode -> mode.loadCase() >= 0).toList();
        if (!buckling.isEmpty()) {
            domain.passive()
                    .forEach(passive -> add(passive.patch(), Sensitivity.loads(passive, new double[0], duals), loads));
            buckling.forEach(mode -> Members.addGeometricGradient(
                    domain.structure(), -mode.factor(), mode.shape(), loads[mode.loadCase()]));
        }
    }

    /** The nodal answer to a nodal load, which on a free body is balanced first. The free one is the first guess, and is overwritten. */
    public double[] solve(int loadCase, double[] load, double[] free, double accuracy) {
        double[] restricted = domain.structure().restrict(domain.structure().relieve(loadCase, load), 1);
        krylovIterations += equilibrium
                .solve(loadCase, restricted, free, new Accuracy.Energy(accuracy))
                .iterations();
        return domain.structure().expand(free, 1);
    }

    public long krylovIterations() {
        return krylovIterations;
    }
}
