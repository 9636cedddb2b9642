package org.freematerial;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.optimize.Analysis;
import org.freematerial.optimize.Verification;
import org.freematerial.response.CaseResponse;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.result.ResultReader;
import org.freematerial.store.result.Run;
import org.freematerial.store.result.Summary;

/** What a result's files give when they are computed afresh, and which of its claims do not hold. */
public final class Verdict {
    /** For figures that come from a linear solve. */
    private static final double SOLVED = 1e-5;

    private final Verification.Figures figures;
    private final List<String> faults = new ArrayList<>();

    Verdict(String folder, Workers workers) {
        Run run = ResultReader.read(folder);
        Solution stored = run.solution();
        figures = run.problem()
                .map(problem -> Verification.recompute(problem, stored, workers))
                .orElseGet(() -> reanalyze(run, workers));
        faults.addAll(figures.faults());
        Summary summary = Summary.read(folder);
        compare(
                "the number of elements",
                summary.number("elements"),
                run.structure().mesh().elements(),
                0);
        compare("the number of free dofs", stored.dofs(), run.structure().freeDofs(), 0);
        if (run.problem().map(problem -> !problem.goal().worstCase()).orElse(true)) {
            for (int index = 0; index < stored.cases().size(); index++) {
                CaseResponse claim = stored.cases().get(index);
                double weight = run.structure().model().loadCases().get(index).weight();
                compare("the weight of load case '" + claim.name() + "'", claim.weight(), weight, 1e-12);
            }
        }
        boolean analyzed = stored.status() == Status.ANALYZED;
        if (run.problem().isPresent() ? analyzed : !analyzed && stored.status() != Status.STALLED) {
            faults.add("the status " + stored.status().label() + " is not one of this kind of run");
        }
    }

    private Verification.Figures reanalyze(Run run, Workers workers) {
        Solution stored = run.solution();
        Solution fresh = Analysis.run(run.structure(), SolverKind.AUTO, workers);
        compare("the compliance", stored.compliance(), fresh.compliance(), SOLVED);
        compare("the elasticity", stored.design().elasticity(), fresh.design().elasticity());
        for (int index = 0; index < stored.cases().size(); index++) {
            CaseResponse claim = stored.cases().get(index);
            CaseResponse found = fresh.cases().get(index);
            String in = " in load case '" + claim.name() + "'";
            compare("the compliance" + in, claim.compliance(), found.compliance(), SOLVED);
            compare("the largest stress" + in, claim.maxStress(), found.maxStress(), SOLVED);
            compare("the displacement" + in, claim.displacement(), found.displacement());
            compare("the stress" + in, claim.stress(), found.stress());
        }
        return new Verification.Figures(
                fresh.compliance(), Double.NaN, OptionalDouble.empty(), OptionalDouble.empty(), List.of());
    }

    private void compare(String name, double claimed, double found, double tolerance) {
        if (!(Math.abs(claimed - found) <= tolerance * Math.abs(found))) {
            faults.add(String.format(Locale.ROOT, "%s is %.9g, not %.9g", name, found, claimed));
        }
    }

    private void compare(String name, double[] claimed, double[] found) {
        double size = 0;
        double error = claimed.length == found.length ? 0 : Double.POSITIVE_INFINITY;
        for (int k = 0; k < Math.min(claimed.length, found.length); k++) {
            size = Math.max(size, Math.abs(found[k]));
            error = Math.max(error, Math.abs(claimed[k] - found[k]));
        }
        if (!(error <= SOLVED * size)) {
            faults.add(name + " is not that of the model");
        }
    }

    public boolean accepted() {
        return faults.isEmpty();
    }

    /** Each claim that does not hold. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** Empty if the design is too faulty to be solved for. */
    public OptionalDouble compliance() {
        return Step.ifFinite(figures.compliance());
    }

    public OptionalDouble volumeFraction() {
        return Step.ifFinite(figures.volumeFraction());
    }

    public OptionalDouble lowerBound() {
        return figures.lowerBound();
    }

    public OptionalDouble gap() {
        return figures.gap();
    }
}
