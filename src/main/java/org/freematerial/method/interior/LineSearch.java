package org.freematerial.method.interior;

import java.util.Arrays;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.Steps;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;

/**
 * Backtracking on the squared error in the barrier problem's optimality conditions (Weldeyesus 2014, chapter 5,
 * equations 21 and 22). Each error is measured in the scaling of the present iterate, which frees the sum of units.
 */
record LineSearch(
        Domain domain,
        Position position,
        NewtonSystem newton,
        NewtonSystem.Direction direction,
        Shards<Correction> corrections) {
    private static final double BACKTRACK = 0.5;
    private static final double DECREASE = 1e-5;
    private static final int MOST_TRIALS = 12;

    private record Trial(Point point, Steps steps, double target) {}

    private record Errors(double centrality, double dual, double[] forces) {}

    /** The longest of the steps, halved as often as needed, that lowers the error; the last one tried if none does. */
    Steps shorten(String job, Steps longest) {
        double present = merit(job, new Steps(0, 0));
        Steps steps = longest;
        double share = 1;
        for (int trial = 1; trial < MOST_TRIALS && merit(job, steps) > (1 - DECREASE * share) * present; trial++) {
            share *= BACKTRACK;
            steps = longest.common(share);
        }
        return steps;
    }

    private double merit(String job, Steps steps) {
        double target = direction.forShards().target();
        Point point = newton.point().moved(steps.dual(), direction.forShards().change());
        double[] forces = domain.constantForces(point.displacements());
        double mu = position.complementarity / position.order;
        double[] sum = {position.multipliers.centrality(steps, target)};
        corrections.collect(job, new Trial(point, steps, target), LineSearch::errors, (errors, shard) -> {
            domain.patches().get(shard).addTo(forces, errors.forces);
            sum[0] += errors.centrality + mu * errors.dual;
        });
        double[] residual = domain.restrict(forces);
        Arrays.setAll(residual, i -> domain.loads()[i] - residual[i]);
        double[] energies = domain.vectors().dots(residual, newton.yielding(residual));
        return sum[0] + mu * CaseVectors.dot(newton.point().weights(), energies);
    }

    private static Errors errors(Correction correction, Trial trial) {
        Iterate iterate = correction.iterate();
        Patch patch = iterate.patch();
        ElementPass pass = new ElementPass(iterate, trial.point);
        FilledPatch moved = correction.advance(trial.steps).filled();
        double[] forces = patch.newVector(trial.point.weights().length);
        double[] material = pass.view.newCells();
        double[] stress = pass.view.newStrains();
        double[] zeta = pass.lanes.create(pass.width);
        double[] step = pass.lanes.create(pass.cones.stepSize());
        double centrality = 0;
        double dual = 0;
        for (int batch = 0; batch < pass.batches(); batch++) {
            pass.select(batch);
            pass.currentMoments();
            pass.loads(trial.point.price(), zeta, 0);
            for (int layer = 0; layer < pass.layers; layer++) {

                correction.step(pass, layer, step);

                dual += pass.cells[layer].dualError(zeta, layer * pass.freedoms, step, 0, trial.steps);
                centrality += pass.cones.centrality(
                        iterate.states(), pass.stateAt(layer), step, 0, trial.steps, trial.target);
            }
            pass.view.batches().load(batch, pass.layers * pass.entries, moved.cells(), material, 0);
            pass.view.addStress(material, pass.strain, stress);
            pass.view.moveToForces(stress, forces);
        }
        return new Errors(centrality, dual, forces);
    }
}
