package org.freematerial.optimize;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.UniformDesign;
import org.freematerial.method.part.PartResult;
import org.freematerial.method.plies.PlyRun;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.Evaluation;

/** Solves a problem by the method that suits it. */
public final class Optimizer {
    static final String MASS = "mass";

    private Optimizer() {}

    public static Solution solve(Problem problem, Session session) {
        if (problem.design().plies().isPresent()) {
            return PlyRun.solve(problem, session);
        }
        Setup setup = Setup.of(problem, session);
        try {
            return solution(setup, Procedure.run(new Loop(session, setup.stopwatch()), setup));
        } finally {
            setup.stiffness().release();
        }
    }

    private static Solution solution(Setup setup, Outcome outcome) {
        Problem problem = setup.problem();
        Domain domain = setup.domain();
        Evaluation best = outcome.best();
        Certificate.Bound bound = outcome.bound();
        boolean infeasible = outcome.status() == Status.INFEASIBLE;
        OptionalDouble uniform = problem.design().compareWithUniform()
                ? setup.stopwatch()
                        .time(Stopwatch.Phase.CERTIFICATE, () -> UniformDesign.compliance(setup, best.volume()))
                : OptionalDouble.empty();
        OptionalDouble lowerBound = infeasible ? OptionalDouble.empty() : OptionalDouble.of(bound.value());
        Map<String, Double> figures = new LinkedHashMap<>(outcome.figures());
        addMasses(setup, best.design(), lowerBound, figures);
        return new Solution(
                outcome.status(),
                outcome.message(),
                best.design(),
                PartResult.cases(problem, best.design(), best.cases(bound.weights(), bound.dual())),
                domain.combine(best.response().compliances(), problem.goal().worstCase()),
                OptionalDouble.of(best.volume() / setup.fullVolume()),
                lowerBound,
                outcome.gap(),
                uniform,
                outcome.iterations(),
                outcome.krylovIterations(),
                problem.structure().freeDofs(),
                outcome.linearSolver(),
                setup.stopwatch().byPhase(),
                figures,
                Stream.concat(best.fields().stream(), outcome.fields().stream()).toList());
    }

    /** Adds the mass, where a density is known and the method has given none, and the lower bound as a mass where that is minimized. */
    static void addMasses(Setup setup, Design design, OptionalDouble lowerBound, Map<String, Double> figures) {
        Problem problem = setup.problem();
        double[] unit = problem.unitMasses();
        double[] densities = IntStream.range(0, unit.length)
                .filter(element -> !design.passive()[element])
                .mapToDouble(element -> unit[element])
                .distinct()
                .toArray();
        if (Arrays.stream(densities).anyMatch(density -> density == 0)) {
            return;
        }
        double[] volumes = problem.structure().volumes();
        double kept = problem.structure().mass(element -> design.passive()[element]);
        figures.putIfAbsent(
                MASS,
                kept
                        + design.volume(IntStream.range(0, unit.length)
                                .mapToDouble(element -> unit[element] * volumes[element])
                                .toArray()));
        if (problem.goal() instanceof Goal.MinVolume lightest && lightest.mass() && densities.length == 1) {
            lowerBound.ifPresent(fraction ->
                    figures.putIfAbsent("massLowerBound", kept + densities[0] * fraction * setup.fullVolume()));
        }
    }
}
