package org.freematerial.method.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Setup;
import org.freematerial.method.Stopwatch;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Problem;
import org.freematerial.response.SolvedDesign;

/** Analyzes one density after another on the shards, each from the displacements of the last. */
final class DensityAnalyzer implements AutoCloseable {
    private final Setup setup;
    private final Certificate certificate;
    private final SelfWeight weight;
    private final Shards<Patch> patches;
    private final List<Shards<FilledPatch>> inUse = new ArrayList<>();
    private double[] guess;
    private long krylovIterations;
    private long taken;

    DensityAnalyzer(Setup setup, double[] guess) {
        this.setup = setup;
        this.guess = guess;
        weight = new SelfWeight(setup.problem());
        certificate = new Certificate(setup.domain(), setup.bounds());
        patches = setup.session().engine().create(setup.domain().patches(), true, (patch, unused) -> patch);
        patches.collect("patches", true, (patch, unused) -> patch.size(), (size, index) -> {});
    }

    Problem problem() {
        return setup.problem();
    }

    Domain domain() {
        return setup.domain();
    }

    Certificate certificate() {
        return certificate;
    }

    SelfWeight weight() {
        return weight;
    }

    Stopwatch stopwatch() {
        return setup.stopwatch();
    }

    /** Solves with the amounts min + (max - min) density^power. This ends the use of the last trial. */
    DensityTrial analyze(String job, double[] densities, double power, double accuracy) {
        release();
        DesignSpace space = problem().design();
        double[] amounts = Arrays.stream(densities)
                .map(density -> density == 1
                        ? space.max()
                        : space.min() + (space.max() - space.min()) * Math.pow(density, power))
                .toArray();
        SolvedDesign solved = stopwatch()
                .time(
                        Stopwatch.Phase.SOLVE,
                        () -> new SolvedDesign(
                                weight.load(domain(), densities),
                                setup.stiffness(),
                                setup.solvers(),
                                setup.session().workers(),
                                fill(amounts),
                                guess,
                                accuracy));
        guess = solved.solution().displacements();
        count(solved.solution().iterations());
        return new DensityTrial(this, job, densities, power, solved);
    }

    /** Shards with an amount for each element, which last as long as the present trial. */
    Shards<FilledPatch> fill(double[] amounts) {
        Shards<FilledPatch> filled = patches.derive(amounts, DensityAnalyzer::filled);
        inUse.add(filled);
        return filled;
    }

    static FilledPatch filled(Patch patch, double[] amounts) {
        return new FilledPatch(
                patch,
                Arrays.stream(patch.elements()).mapToDouble(e -> amounts[e]).toArray());
    }

    void count(long iterations) {
        krylovIterations += iterations;
    }

    long krylovIterations() {
        return krylovIterations;
    }

    /** Those since the last call. */
    long takeKrylovIterations() {
        long since = krylovIterations - taken;
        taken = krylovIterations;
        return since;
    }

    void save(Map<String, double[]> state) {
        state.put("displacements", guess);
        state.put("krylovIterations", new double[] {(double) krylovIterations, (double) taken});
    }

    void restore(Map<String, double[]> state) {
        guess = Checkpoints.array(state, "displacements");
        krylovIterations = (long) Checkpoints.array(state, "krylovIterations")[0];
        taken = (long) Checkpoints.array(state, "krylovIterations")[1];
    }

    private void release() {
        inUse.forEach(Shards::release);
        inUse.clear();
    }

    @Override
    public void close() {
        release();
        patches.release();
    }
}
