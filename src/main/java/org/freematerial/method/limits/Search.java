package org.freematerial.method.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.design.Field;
import org.freematerial.engine.ShardFunction;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.Workshop;
import org.freematerial.response.Duals;
import org.freematerial.response.Sensitivity;
import org.freematerial.response.StressRule;
import org.freematerial.solve.linear.Accuracy;

/** A method, as a {@link LimitedRun} drives it. It holds the present design in shards. */
public abstract class Search {
    protected final Workshop workshop;
    protected final Domain domain;
    protected final StressRule rule;
    protected Shards<Candidate> shards;
    protected long krylovIterations;

    /** The shards that the present ones are derived from, until these are computed. */
    private final List<Shards<?>> spent = new ArrayList<>();

    /**
     * What is known of the present design.
     *
     * @param objective the compliance or the volume fraction
     * @param violation the largest share by which a limit is missed; at most 0 where all are met
     * @param error the KKT error, as a share of the objective
     * @param pressure the sum of the limits' multipliers, over the objective
     * @param proof for a convex problem
     */
    public record Assessment(
            double objective, double violation, double error, double pressure, Optional<Proof> proof) {}

    /** A lower bound, and the fields that a {@link VibrationBound} needs beside it. */
    public record Proof(Certificate.Bound bound, List<Field> fields) {}

    protected Search(Workshop workshop, StressRule rule, Shards<Candidate> shards) {
        this.workshop = workshop;
        domain = workshop.domain();
        this.rule = rule;
        this.shards = shards;
    }

    /** Sets up the method's own state for a design that has none. */
    protected abstract void start();

    /** Sets it up from a checkpoint, whose shards are the present ones. */
    protected abstract void restore(Map<String, double[]> state);

    /** The driver's part of the state between a step and the next assessment. */
    protected abstract Map<String, double[]> save();

    protected abstract Assessment assess(String job);

    /** Moves on from the design that was last assessed. Returns the length of the step, or 0 where none was possible. */
    protected abstract double step(String job);

    /** Makes other shards the present ones. The last are freed by {@link #releaseSpent}, after a job on these. */
    protected final void moveTo(Shards<Candidate> next) {
        spent.add(shards);
        shards = next;
    }

    protected final void releaseSpent() {
        spent.forEach(Shards::release);
        spent.clear();
    }

    /** The sums, over the shards, of the entries of their replies. */
    public static <S, M> double[] sum(Shards<S> shards, String job, M message, ShardFunction<S, M, double[]> query) {
        List<double[]> replies = new ArrayList<>();
        shards.collect(job, message, query, (reply, index) -> replies.add(reply));
        double[] sums = new double[replies.get(0).length];
        replies.forEach(reply -> Arrays.setAll(sums, i -> sums[i] + reply[i]));
        return sums;
    }

    protected static double volume(String job, Shards<Candidate> design) {
        return sum(design, job + ": volume", true, (shard, unused) ->
                new double[] {shard.filled().volume()})[0];
    }

    /** Solves for the adjoints of the present multipliers. The free ones are the first guess, and are overwritten. */
    protected final Duals withAdjoints(String job, Duals duals, double[][] free, double accuracy) {
        double[][] loads = new double[free.length][free[0].length];
        BiConsumer<Patch, double[][]> add = (patch, parts) ->
                IntStream.range(0, loads.length).forEach(loadCase -> patch.addTo(loads[loadCase], parts[loadCase]));
        shards.collect(
                job + ": adjoint loads",
                duals,
                (shard, message) -> Sensitivity.loads(shard.filled(), shard.multipliers(), message),
                (parts, index) -> add.accept(domain.patches().get(index), parts));
        if (!duals.modes().isEmpty()) {
            domain.passive()
                    .forEach(passive -> add.accept(passive.patch(), Sensitivity.loads(passive, new double[0], duals)));
        }
        double[][] nodal = new double[free.length][];
        Arrays.setAll(nodal, loadCase -> solve(loads[loadCase], free[loadCase], accuracy));
        return duals.withAdjoints(nodal);
    }

    /** The nodal answer to a nodal load, of the design that was last solved for. The free one is the first guess, and is overwritten. */
    protected final double[] solve(double[] load, double[] free, double accuracy) {
        double[] restricted = domain.structure().restrict(load, 1);
        if (CaseVectors.dot(restricted, restricted) == 0) {
            Arrays.fill(free, 0);
        } else {
            krylovIterations += workshop.stopwatch()
                    .time(
                            Stopwatch.Phase.SOLVE,
                            () -> workshop.stiffness().solver().solve(restricted, free, new Accuracy.Energy(accuracy)))
                    .iterations();
        }
        return domain.structure().expand(free, 1);
    }
}
