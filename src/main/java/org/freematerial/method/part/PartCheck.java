package org.freematerial.method.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.design.map.Shaping;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.Setup;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Manufacturing;
import org.freematerial.problem.Problem;
import org.freematerial.response.CheckResult;
import org.freematerial.response.Responses;
import org.freematerial.response.SolvedDesign;

/** Judges a part, knowing nothing of how it was found. */
final class PartCheck {
    /** With more than this share of the energy in the void, summed over the load cases, the figures are not those of the solid. */
    private static final double VOID_ENERGY = 0.02;

    /** The relative error of stored amounts, and of their sum. */
    private static final double ROUNDING = 1e-9;

    private PartCheck() {}

    static CheckResult of(Setup setup, Shaping shaping, SolvedDesign solved, Design design) {
        Problem problem = setup.problem();
        DesignSpace space = problem.design();
        double[] amounts = design.amount();
        double[] densities = PartResult.densities(space, design);
        Shards<FilledPatch> solidOnly = new ThreadsEngine(solved.workers())
                .create(
                        solved.domain().patches(),
                        Arrays.stream(densities).map(x -> x * space.max()).toArray(),
                        DensityAnalyzer::filled);
        CheckResult findings =
                solved.withShards(solidOnly).check(Responses.of(problem, solved.domain(), solved.workers()));
        if (!solved.solution().converged()) {
            findings.miss("the linear solver did not converge. Set solver.linear=direct");
        }
        IntStream.range(0, amounts.length)
                .filter(e -> !space.passive()[e]
                        && Math.abs(amounts[e] / (densities[e] > 0 ? space.max() : space.min()) - 1) > ROUNDING)
                .findFirst()
                .ifPresent(e -> findings.miss(
                        "%s is neither solid nor void",
                        problem.structure().mesh().describeElement(e)));
        shaping.cutter().broken(densities).ifPresent(rule -> findings.miss("%s", rule));
        Budget budget = Budget.of(problem);
        double fraction = budget.fraction(budget.solid(densities));
        if (problem.goal() instanceof Goal.MinCompliance goal && fraction > goal.volumeFraction() * (1 + ROUNDING)) {
            findings.miss(
                    "the volume fraction is %.4g, and optimize.volumeFraction is %.4g: the least part that holds the loads"
                            + " takes that much%s",
                    fraction, goal.volumeFraction(), under(space.rules()));
        }
        if (voidCarries(new Certificate(solved.domain(), setup.bounds()), space, solved, densities)) {
            findings.miss(
                    "the void carries load, so the solid does not join the loads to the supports%s. Allow more material,"
                            + " ease the rules, use finer elements or lower design.bounds.min",
                    under(space.rules()));
        }
        return findings;
    }

    static boolean voidCarries(Certificate certificate, DesignSpace space, SolvedDesign solved, double[] densities) {
        Domain domain = solved.domain();
        double[] compliances = solved.solution().compliances();
        double[] weights = Arrays.stream(compliances)
                .map(compliance -> compliance > 0 ? 1 / compliance : 0)
                .toArray();
        List<double[]> rates =
                certificate.rates("void", solved.shards(), solved.solution().displacements(), weights);
        double share = 0;
        for (Patch patch : domain.patches()) {
            for (int e = 0; e < patch.size(); e++) {
                share += (1 - densities[patch.elements()[e]])
                        * space.min()
                        * patch.volumes()[e]
                        * rates.get(patch.index())[e];
            }
        }
        return share > VOID_ENERGY;
    }

    /** The rules that cost material. */
    private static String under(Manufacturing rules) {
        List<String> keys = new ArrayList<>();
        if (rules.minMember() > 0) {
            keys.add("manufacturing.minMember");
        }
        if (!rules.symmetry().isEmpty()) {
            keys.add("manufacturing.symmetry");
        }
        if (rules.extrusion().length > 0) {
            keys.add("manufacturing.extrusion");
        }
        rules.draw().ifPresent(draw -> keys.add("manufacturing.draw"));
        rules.overhang().ifPresent(overhang -> keys.add("manufacturing.overhang"));
        return keys.isEmpty() ? "" : " under " + String.join(" and ", keys);
    }
}
