package org.freematerial.method.newton;

import java.util.Arrays;
import org.freematerial.design.cell.Cell;
import org.freematerial.design.cell.Cones;
import org.freematerial.design.cell.StepMeter;
import org.freematerial.design.cell.Steps;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.limits.Candidate;
import org.freematerial.response.LoadedElement;

/**
 * A shard with its part of a Newton step.  The design takes one common step, and each cell's duals their own.
 *
 * @param steps of each cell's cones
 * @param longest the steps that each cell allows
 * @param slopes the multipliers of the stress constraints after a whole step
 */
record Move(Candidate candidate, Request request, double[] steps, Steps[] longest, double[] slopes) {
    private static final double TO_BOUNDARY = 0.9;

    /** For the zetas of the shard's cells, and the nodal du of each load case. */
    static Move of(Candidate shard, Request request, double[] zetas, double[][] changes) {
        Patch patch = shard.patch();
        Cell cell = request.newCell(patch);
        Cones cones = cell.cones();
        Blocks blocks = patch.kinematics().blocks();
        LoadedElement element =
                new LoadedElement(shard.filled(), request.duals().deformation());

        double[] steps = new double[patch.cells() * cones.stepSize()];
        double[] slopes = new double[element.constraints()];

        double[] none = new double[cones.entries()];
        double[] change = element.view.newCells();
        double[][] work = {element.view.newStrains(), element.view.newStrains(), element.points.newStresses()};
        StepMeter meter = new StepMeter();
        Steps[] longest = new Steps[patch.cells()];
        for (int index = 0; index < patch.size(); index++) {
            for (int layer = 0; layer < element.layers; layer++) {
                int number = index * element.layers + layer;
                cell.select(shard.ofCells(), number * cones.stateSize(), 0);
                meter.clear();
                cell.step(
                        zetas,
                        number * blocks.freedoms(),
                        request.mu(),
                        none,
                        0,
                        steps,
                        number * cones.stepSize(),
                        meter);
                longest[number] = meter.summary().stepsToBoundary(TO_BOUNDARY);
                cell.change(zetas, number * blocks.freedoms(), change, layer * blocks.entries());
            }
            if (element.rule.applies()) {
                element.select(index);
                findSlopes(shard, request.barrier(), changes, element, change, work, slopes);
            }
        }
        return new Move(shard, request, steps, longest, slopes);
    }

    private static void findSlopes(
            Candidate shard,
            ElasticBarrier barrier,
            double[][] displacements,
            LoadedElement element,
            double[] change,
            double[][] work,
            double[] slopes) {

        for (int loadCase = 0; loadCase < displacements.length; loadCase++) {
            element.view.strains(displacements[loadCase], work[0]);
            Arrays.fill(work[1], 0);
            element.view.addStress(element.material, work[0], work[1]);
            element.view.addStress(change, element.strains[loadCase], work[1]);
            for (int layer = 0; layer < element.layers; layer++) {
                element.measure(layer, loadCase);
                element.points.of(layer, work[element.rule.ofMaterial() ? 1 : 0], work[2], 0);
                double[] changes = element.meter.changes(work[2], 0);
                for (int i = 0, at = element.first(layer, loadCase); i < changes.length; i++, at++) {
                    double excess = element.meter.excess(i);
                    double cap = shard.ofConstraints()[2 * at + 1];
                    slopes[at] = barrier.slope(excess, cap)
                            + changes[i] * barrier.curvature(excess, shard.ofConstraints()[2 * at], cap);
                }
            }
        }
    }

    /** The longest step that every cell allows. */
    double commonLength() {
        return Arrays.stream(longest).mapToDouble(Steps::primal).min().orElseThrow();
    }

    private Steps steps(int cell, double length) {
        return new Steps(length, longest[cell].dual());
    }

    /** What a step adds to the cells' barrier, as the one entry. */
    double[] barrierChange(double length) {
        Cones cones = request.newCell(candidate.patch()).cones();
        double sum = 0;
        for (int cell = 0; cell < candidate.patch().cells(); cell++) {
            sum += cones.logGrowth(
                    candidate.ofCells(), cell * cones.stateSize(), steps, cell * cones.stepSize(), steps(cell, length));
        }
        return new double[] {-request.mu() * sum};
    }

    /** The shard after a step.  */
    Candidate advance(double length) {
        Patch patch = candidate.patch();
        Cell cell = request.newCell(patch);
        Cones cones = cell.cones();
        double[] states = new double[candidate.ofCells().length];
        double[] material = new double[candidate.filled().cells().length];
        for (int i = 0; i < patch.cells(); i++) {
            cones.advance(
                    candidate.ofCells(), i * cones.stateSize(), steps, i * cones.stepSize(), steps(i, length), states);
            cell.material(states, i * cones.stateSize(), material, i * (material.length / patch.cells()));
        }
        double[] constraints = ElasticBarrier.advance(candidate.ofConstraints(), slopes, length);
        return new Candidate(new FilledPatch(patch, material), states, constraints, candidate.multipliers());
    }
}
