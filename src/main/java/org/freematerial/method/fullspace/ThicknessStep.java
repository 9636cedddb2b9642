package org.freematerial.method.fullspace;

import java.util.Arrays;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.limits.Candidate;
import org.freematerial.response.Deformation;

/**
 * A step of some length along a direction in the unknowns x.
 *
 * @param byShard the direction
 */
record ThicknessStep(Thickness thickness, double length, double[][] byShard) {
    /** The length over which a difference stands for a derivative. */
    static final double NUDGE = 1e-6;

    /** A multiplier stays within this factor of the barrier's. */
    private static final double SAFEGUARD = 1000;

    /** The step with its deformations: before it, after a {@link #NUDGE} along it, and at its end. */
    record WithMultipliers(
            ThicknessStep advance, Deformation before, Deformation nudged, Deformation after, double mu) {}

    static Candidate design(Candidate shard, ThicknessStep advance) {
        return new Candidate(
                advance.moved(shard, advance.length), shard.ofCells(), shard.ofConstraints(), shard.multipliers());
    }

    /** Also takes Newton's step on each multiplier times its slack = mu. */
    static Candidate multipliers(Candidate shard, WithMultipliers step) {
        ThicknessStep advance = step.advance;
        FilledPatch next = advance.moved(shard, advance.length);
        double[] before = step.before.excess(shard.filled());
        double[] nudged = step.nudged.excess(advance.moved(shard, NUDGE));
        double[] after = step.after.excess(next);
        double[] multipliers = new double[before.length];
        for (int i = 0; i < before.length; i++) {
            double last = shard.multipliers().length == 0 ? step.mu / -before[i] : shard.multipliers()[i];
            double change = (step.mu + last * (nudged[i] - before[i]) / NUDGE) / -before[i] - last;
            double moved = Math.max(0.1 * last, last + advance.length * change);
            double central = step.mu / -after[i];
            multipliers[i] = Math.max(central / SAFEGUARD, Math.min(central * SAFEGUARD, moved));
        }
        return new Candidate(next, shard.ofCells(), shard.ofConstraints(), multipliers);
    }

    private FilledPatch moved(Candidate shard, double by) {
        double[] from = shard.filled().cells();
        double[] direction = byShard[shard.patch().index()];
        double[] moved = new double[from.length];
        Arrays.setAll(moved, i -> thickness.convert(thickness.convert(from[i]) + by * direction[i]));
        return new FilledPatch(shard.patch(), moved);
    }
}
