package org.freematerial.method.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.assembly.ConsistentMass;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.method.Stopwatch;
import org.freematerial.response.Duals;
import org.freematerial.response.Lagrangian;
import org.freematerial.response.Response;
import org.freematerial.response.SolvedDesign;

/** A limit on vibration or buckling. The void has neither mass nor stress here, so no mode is the void's own. */
record ModeMeasure(Response limit, boolean buckles) implements Measure {
    /** Below this density an element has a thousandth of the solid's stress, and is left out of the geometric stiffness. */
    private static final double BEARING = 0.1;

    @Override
    public Reading read(DensityTrial trial) {
        double solid = trial.analyzer().problem().design().max();
        double[] densities = trial.densities();
        double[] amounts = Arrays.stream(densities)
                .map(density -> solid
                        * (!buckles ? Mass.of(density) : density < BEARING ? 0 : Math.pow(density, trial.power())))
                .toArray();
        SolvedDesign design = trial.solved().withShards(trial.analyzer().fill(amounts));
        double[] excess = trial.analyzer().stopwatch().time(Stopwatch.Phase.MODES, () -> limit.values(design));
        return new Reading(Measures.ratios(excess), factors -> {
            Lagrangian sum = new Lagrangian(design);
            limit.addDerivative(design, factors, sum);
            double[] gradient = trial.gradient(sum);
            if (!buckles) {
                // That gradient takes the mass to grow as the stiffness does.
                List<double[]> parts = new ArrayList<>();
                design.shards()
                        .collect(
                                trial.job() + ": inertia",
                                List.copyOf(sum.modes()),
                                ModeMeasure::inertia,
                                (part, index) -> parts.add(part));
                double[] inertia = trial.byElement(parts);
                Arrays.setAll(
                        gradient, e -> gradient[e] + inertia[e] * (solid * Mass.slope(densities[e]) - trial.slope(e)));
            }
            return gradient;
        });
    }

    /** The sum of factor x'Mx over the modes, in each element. */
    private static double[] inertia(MaterialShard shard, List<Duals.Mode> modes) {
        ElementView view = new ElementView(shard.patch(), 1);
        ConsistentMass mass = new ConsistentMass(shard.patch());
        double[] local = view.newRows(1);
        double[] forces = view.newRows(1);
        double[] inertia = new double[shard.patch().size()];
        for (int element = 0; element < inertia.length; element++) {
            view.select(element);
            mass.select(element);
            for (Duals.Mode mode : modes) {
                view.gather(mode.shape(), local);
                inertia[element] += mode.factor() * mass.multiply(local, forces);
            }
        }
        return inertia;
    }
}
