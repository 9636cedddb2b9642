package org.freematerial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Solution;
import org.freematerial.optimize.Verification;
import org.freematerial.problem.Goal;
import org.freematerial.problem.WantedModes;
import org.freematerial.response.Audit;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.result.Layout;
import org.freematerial.store.result.ResultReader;
import org.freematerial.store.result.Run;
import org.freematerial.store.result.Summary;

/** What a result's files give when they are computed afresh, and which of its claims do not hold. */
public final class Verdict {
    private final Verification.Figures figures;
    private final List<String> faults = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();

    Verdict(String folder, Workers workers) {
        Run run = ResultReader.read(folder);
        Solution stored = run.solution();
        figures = run.problem()
                .map(problem -> Verification.recompute(problem, stored, workers))
                .orElseGet(() -> Verification.reanalyze(run.structure(), wantedModes(folder), stored, workers));
        faults.addAll(figures.faults());
        faults.addAll(checkSummary(run, Summary.read(folder)));
        unchecked.addAll(figures.unchecked());
        unchecked.add(
                "the times, the counts of iterations, the names of the solvers and the message: they describe the run, and not the design");
        unchecked.add("report.html, design.stl and the pictures: fmo report writes them anew from the checked files");
    }

    private static WantedModes wantedModes(String folder) {
        ProblemText text = ProblemText.read(Storage.child(folder, Layout.PROBLEM), List.of());
        return new ProblemReader(text, new Sources(), note -> {}).modes();
    }

    /** What the summary says of the problem, and what it derives from the design. */
    private static List<String> checkSummary(Run run, Summary summary) {
        Audit audit = new Audit(Map.of());
        Solution stored = run.solution();
        audit.compare(
                "the number of elements",
                summary.number("elements"),
                run.structure().mesh().elements(),
                0);
        audit.compare(
                "the number of nodes",
                summary.number("nodes"),
                run.structure().mesh().nodes(),
                0);
        audit.compare("the number of free dofs", stored.dofs(), run.structure().freeDofs(), 0);
        if (run.problem().map(problem -> !problem.goal().worstCase()).orElse(true)) {
            for (int index = 0; index < stored.cases().size(); index++) {
                CaseResponse claim = stored.cases().get(index);
                double weight = run.structure().model().loadCases().get(index).weight();
                audit.compare("the weight of load case '" + claim.name() + "'", claim.weight(), weight, Audit.SUMMED);
            }
        }
        run.problem()
                .ifPresent(problem -> audit.require(
                        summary.text("minimized").equals("compliance") == problem.goal() instanceof Goal.MinCompliance,
                        "what is minimized is not the problem's objective"));
        summary.untrueOf(run).forEach(key -> audit.require(false, key + " is not that of the design"));
        return audit.faults();
    }

    public boolean accepted() {
        return faults.isEmpty();
    }

    /** Each claim that does not hold. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** Each claim that the files do not suffice to check, and why. */
    public List<String> unchecked() {
        return List.copyOf(unchecked);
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
