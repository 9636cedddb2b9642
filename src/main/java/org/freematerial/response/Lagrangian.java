package org.freematerial.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.fem.assembly.Patch;

/**
 * A weighted sum of the volume, the compliances and {@link Response constraints} of one design. Its gradient takes one
 * adjoint solve for each load case, however many terms it has.
 */
public final class Lagrangian {
    /** The error in energy of an adjoint, unless another is asked for. A gradient has its square root. */
    private static final double ACCURACY = 1e-12;

    private final SolvedDesign design;
    private final Domain domain;
    private final double[] weights;
    private final double[][] loads;
    private final List<Duals.Mode> modes = new ArrayList<>();
    private StressRule rule = StressRule.NONE;
    private double[][] stressMultipliers;
    private double price;
    private long krylovIterations;

    private record Query(Duals duals, double[][] stressMultipliers) {
        double[] of(MaterialShard shard) {
            return stressMultipliers[shard.patch().index()];
        }
    }

    public Lagrangian(SolvedDesign design) {
        this.design = design;
        domain = design.domain();
        weights = new double[domain.vectors().cases()];
        loads = new double[weights.length][design.displacements()[0].length];
        stressMultipliers = new double[domain.patches().size()][0];
    }

    /** Adds a multiple of the sum of volume times amount. */
    public void addVolume(double factor) {
        price += factor;
    }

    /** Adds each load case's compliance times its factor. */
    public void addCompliance(double[] factors) {
        Arrays.setAll(weights, loadCase -> weights[loadCase] + factors[loadCase]);
    }

    /** The derivative by each load case's nodal displacements, for a term that depends on them alone to add to. */
    public double[][] loads() {
        return loads;
    }

    /** Adds -x'(A - factor B)x. */
    public void addMode(Duals.Mode mode) {
        modes.add(mode);
    }

    public List<Duals.Mode> modes() {
        return List.copyOf(modes);
    }

    void setStress(StressRule limit, double[][] byPatch) {
        rule = limit;
        stressMultipliers = byPatch;
    }

    /** The derivative by the material with equilibrium kept: for each patch, laid out like its cells. */
    public double[][] gradient() {
        return gradient(new double[loads.length][loads[0].length], ACCURACY);
    }

    /** The same, from a guess of each load case's free adjoint, which is overwritten. */
    public double[][] gradient(double[][] guesses, double accuracy) {
        Duals duals = new Duals(new Deformation(rule, design.displacements()), price, weights, new double[0][], modes);
        double[][] all = Arrays.stream(loads).map(double[]::clone).toArray(double[][]::new);
        if (rule.applies() || !modes.isEmpty()) {
            design.shards()
                    .collect(
                            "adjoint loads",
                            new Query(duals, stressMultipliers),
                            (shard, query) -> Sensitivity.loads(shard.filled(), query.of(shard), query.duals),
                            (parts, index) -> Adjoints.add(domain.patches().get(index), parts, all));
            Adjoints.addConstantParts(domain, duals, all);
        }
        Adjoints adjoints = new Adjoints(domain, design.equilibrium());
        double[][] nodal = new double[all.length][];
        Arrays.setAll(nodal, loadCase -> adjoints.solve(loadCase, all[loadCase], guesses[loadCase], accuracy));
        krylovIterations += adjoints.krylovIterations();
        double[][] gradient = new double[domain.patches().size()][];
        design.shards()
                .collect(
                        "gradient",
                        new Query(duals.withAdjoints(nodal), stressMultipliers),
                        Lagrangian::gradient,
                        (part, index) -> gradient[index] = part);
        return gradient;
    }

    /** Those that the adjoints took. */
    public long krylovIterations() {
        return krylovIterations;
    }

    private static double[] gradient(MaterialShard shard, Query query) {
        Patch patch = shard.patch();
        Blocks blocks = patch.kinematics().blocks();
        double[] gradient = Sensitivity.moments(shard.filled(), query.of(shard), query.duals);
        Arrays.setAll(gradient, i -> -gradient[i]);
        for (int cell = 0; cell < patch.cells(); cell++) {
            double volume = patch.volumes()[cell / patch.kinematics().layers()];
            blocks.addIdentity(query.duals.price() * volume, gradient, cell * blocks.entries());
        }
        return gradient;
    }
}
