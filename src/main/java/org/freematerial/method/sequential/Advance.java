package org.freematerial.method.sequential;

import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.linalg.small.Symmetric;
import org.freematerial.method.limits.Candidate;

/**
 * The step to a subproblem's solution and beyond it, by a share of the way from the last solution. That is taken in the
 * square roots of the materials, which keeps them semidefinite while they turn. A {@link Candidate} keeps those roots.
 *
 * @param multipliers the subproblem's, for each explicit constraint
 */
record Advance(Minimizer.Query solution, double momentum, List<Explicit> explicit, double[] multipliers) {
    static Candidate of(Approximation shard, Advance step) {
        Candidate from = shard.candidate();
        Blocks blocks = from.patch().kinematics().blocks();
        Minimizer minimizer = new Minimizer(shard, step.solution);
        Symmetric[] symmetric = IntStream.range(0, blocks.count())
                .mapToObj(block -> new Symmetric(blocks.size(block)))
                .toArray(Symmetric[]::new);
        double[][] values = new double[symmetric.length][];
        double[] roots = new double[from.filled().cells().length];
        double[] material = new double[roots.length];
        double[] beyond = new double[blocks.entries()];
        for (int cell = 0, at = 0; at < roots.length; cell++, at += beyond.length) {
            minimizer.select(cell);
            minimizer.root(roots, at);
            for (int i = 0; i < beyond.length; i++) {
                beyond[i] = roots[at + i]
                        + (step.momentum > 0 ? step.momentum * (roots[at + i] - from.ofCells()[at + i]) : 0);
            }
            for (int block = 0; block < symmetric.length; block++) {
                values[block] = symmetric[block].decompose(beyond, blocks.matrixAt(block));
                for (int i = 0; i < values[block].length; i++) {
                    values[block][i] = Math.max(Double.MIN_NORMAL, values[block][i] * values[block][i]);
                }
            }
            Minimizer.admit(values, step.solution);
            for (int block = 0; block < symmetric.length; block++) {
                symmetric[block].compose(material, at + blocks.matrixAt(block));
            }
        }
        return new Candidate(new FilledPatch(from.patch(), material), roots, step.kept(from), from.multipliers());
    }

    /** A shard's multipliers, with those of its explicit constraints replaced. */
    double[] kept(Candidate shard) {
        return replace(shard.patch().index(), shard.ofConstraints());
    }

    /** The same, for the multipliers of a shard or of the driver. */
    double[] replace(int shard, double[] before) {
        double[] kept = before.clone();
        for (int i = 0; i < multipliers.length; i++) {
            if (explicit.get(i).shard() == shard) {
                kept[explicit.get(i).place()] = multipliers[i];
            }
        }
        return kept;
    }
}
