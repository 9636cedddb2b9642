package org.freematerial.method.interior;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Status;
import org.freematerial.method.Workshop;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;

/** The convex optimum as the first phase of a longer run: its lower bound, and the start of the next phase. */
public final class ConvexPhase {
    private ConvexPhase() {}

    /** Its designs are not logged as upper bounds. A run that resumes in a later phase does not solve for it again. */
    public static Outcome solve(Loop loop, Workshop workshop) {
        return loop.recall(Loop.CONVEX).map(arrays -> restore(workshop, arrays)).orElseGet(() -> {
            Outcome outcome = InteriorPoint.solve(loop, workshop, true);
            loop.remember(Loop.CONVEX, arrays(outcome));
            return outcome;
        });
    }

    private static Map<String, double[]> arrays(Outcome outcome) {
        Design design = outcome.best().design();
        return Map.of(
                "elasticity", design.elasticity(),
                "shear", design.shear(),
                "amount", design.amount(),
                "displacements", outcome.best().response().displacements(),
                "lowerBound", new double[] {outcome.bound().value()},
                "dual", outcome.bound().dual(),
                "dualWeights", outcome.bound().weights(),
                "gap", outcome.gap().stream().toArray(),
                "counts", new double[] {outcome.iterations(), (double) outcome.krylovIterations()},
                "status", outcome.status().label().chars().asDoubleStream().toArray());
    }

    private static Outcome restore(Workshop workshop, Map<String, double[]> arrays) {
        Function<String, double[]> array = name -> Checkpoints.array(arrays, name);
        Domain domain = workshop.domain();
        Design design = new Design(
                domain.model().layers(),
                array.apply("elasticity"),
                array.apply("shear"),
                array.apply("amount"),
                workshop.problem().design().passive());
        Shards<FilledPatch> shards =
                new ThreadsEngine(workshop.session().workers()).create(domain.patches(), design, domain.model()::fill);
        Equilibrium.Response response = new Equilibrium(domain, workshop.stiffness(), "resume", shards)
                .solve(array.apply("displacements"), Equilibrium.ACCURATE);
        StringBuilder label = new StringBuilder();
        Arrays.stream(array.apply("status")).forEach(letter -> label.append((char) letter));
        return new Outcome(
                Status.of(label.toString()).orElseThrow(),
                "",
                new Evaluation(domain, "resume", shards, response),
                new Certificate.Bound(array.apply("lowerBound")[0], array.apply("dual"), array.apply("dualWeights")),
                Arrays.stream(array.apply("gap")).findFirst(),
                (int) array.apply("counts")[0],
                (long) array.apply("counts")[1],
                workshop.stiffness().solver().name(),
                Map.of(),
                List.of());
    }
}
