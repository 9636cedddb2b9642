package org.freematerial.method.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Setup;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.ComplianceResponse;
import org.freematerial.response.Deformation;
import org.freematerial.response.Inequality;
import org.freematerial.response.Lagrangian;
import org.freematerial.response.LoadedElement;
import org.freematerial.response.ModeResponse;
import org.freematerial.response.Pencils;
import org.freematerial.response.Response;
import org.freematerial.response.Responses;
import org.freematerial.response.StressResponse;
import org.freematerial.response.StressRule;

/** A problem's objective and {@link Response limits}, as functions of densities that may be grey. */
final class Measures {
    private Measures() {}

    /** The compliance comes first where it is minimized. */
    static List<Measure> of(Setup setup) {
        Problem problem = setup.problem();
        Domain domain = setup.domain();
        List<Measure> all = new ArrayList<>();
        if (!(problem.goal() instanceof Goal.MinVolume lightest)) {
            Goal.MinVolume unit = new Goal.MinVolume(1, problem.goal().worstCase());
            all.add(compliance(new ComplianceResponse(domain, unit).rows()));
        } else if (Responses.limitsCompliance(lightest)) {
            all.add(compliance(new ComplianceResponse(domain, lightest).rows()));
        }
        Responses.nodal(problem).forEach(limit -> all.add(plain(limit)));
        if (problem.stress().isPresent()) {
            all.add(stress(setup));
        }
        Pencils pencils = Pencils.of(problem, domain, setup.session().workers());
        for (Inequality inequality : Inequality.of(problem)) {
            all.add(new ModeMeasure(new ModeResponse(inequality, pencils), inequality.buckles()));
        }
        return all;
    }

    /** Each row weighs the load cases' compliances. */
    private static Measure compliance(List<double[]> rows) {
        return trial -> new Measure.Reading(
                rows.stream()
                        .mapToDouble(row ->
                                CaseVectors.dot(row, trial.solved().solution().compliances()))
                        .toArray(),
                factors -> trial.complianceGradient(IntStream.range(0, rows.get(0).length)
                        .mapToDouble(loadCase -> IntStream.range(0, factors.length)
                                .mapToDouble(row -> factors[row] * rows.get(row)[loadCase])
                                .sum())
                        .toArray()));
    }

    private static Measure plain(Response limit) {
        return trial -> new Measure.Reading(ratios(limit.values(trial.solved())), factors -> {
            Lagrangian sum = new Lagrangian(trial.solved());
            limit.addDerivative(trial.solved(), factors, sum);
            return trial.gradient(sum);
        });
    }

    static double[] ratios(double[] excess) {
        return Arrays.stream(excess).map(g -> Math.max(0, g + 1)).toArray();
    }

    /**
     * The stress that the solid has at an element's strain, times the root of its density (Le et al., 2010). That is the true
     * stress in a part, and lets grey elements vanish.
     */
    private static Measure stress(Setup setup) {
        Domain domain = setup.domain();
        StressRule given =
                StressRule.of(setup.problem(), domain.patches().get(0).kinematics());
        double solid = setup.problem().design().max();
        double[] limits =
                Arrays.stream(given.limits()).map(limit -> limit / solid).toArray();
        Response limit = new StressResponse(
                new StressRule(given.quadratic(), given.linear(), given.atPoints(), false, limits, 0));
        int[] elements = owners(domain, given);
        return trial -> {
            double[] squares = ratios(limit.values(trial.solved()));
            double[] densities = trial.densities();
            double[] ratios = new double[squares.length];
            Arrays.setAll(ratios, i -> Math.sqrt(densities[elements[i]] * squares[i]));
            return new Measure.Reading(ratios, factors -> {
                double[] bySquare = new double[ratios.length];
                Arrays.setAll(bySquare, i -> ratios[i] > 0 ? factors[i] * ratios[i] / (2 * squares[i]) : 0);
                Lagrangian sum = new Lagrangian(trial.solved());
                limit.addDerivative(trial.solved(), bySquare, sum);
                double[] gradient = trial.gradient(sum);
                for (int i = 0; i < ratios.length; i++) {
                    gradient[elements[i]] += ratios[i] > 0 ? factors[i] * ratios[i] / (2 * densities[elements[i]]) : 0;
                }
                return gradient;
            });
        };
    }

    /** The element of each stress constraint. */
    private static int[] owners(Domain domain, StressRule rule) {
        Deformation none = new Deformation(rule, new double[domain.vectors().cases()][0]);
        return domain.patches().stream()
                .flatMapToInt(patch -> {
                    int count = new LoadedElement(new FilledPatch(patch, new double[0]), none).constraints();
                    return IntStream.range(0, count).map(i -> patch.elements()[i / (count / patch.size())]);
                })
                .toArray();
    }
}
