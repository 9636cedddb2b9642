package org.freematerial.store.result;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.design.Design;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Structure;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.method.Solution;
import org.freematerial.problem.Problem;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.result.DesignArrays.Motion;

/** Reads a run back from its folder alone, wherever that was moved. */
public final class ResultReader {
    private ResultReader() {}

    public static Run read(String folder) {
        try {
            requireResult(folder);
            Summary summary = Summary.read(folder);
            ProblemText text = ProblemText.read(Storage.child(folder, Layout.PROBLEM), List.of());
            ProblemReader reader = new ProblemReader(text, new Sources(), note -> {});
            MemoryLimit limit = MemoryLimit.ofThisProcess(false);
            Optional<Problem> problem =
                    summary.isOptimization() ? Optional.of(reader.problem(limit)) : Optional.empty();
            Structure structure = problem.map(Problem::structure).orElseGet(() -> reader.analyzable(limit));
            StoredDesign stored = new StoredDesign(Storage.child(folder, Layout.DESIGN), structure, problem);
            Run run = new Run(
                    reader.name(),
                    structure,
                    problem,
                    solution(summary, stored, structure, folder),
                    History.read(Storage.child(folder, Layout.HISTORY)),
                    text.text(),
                    summary.text("engine"),
                    summary.text("blas"),
                    summary.findText("kernels").orElse("scalar"));
            PlyTable.requireThatOf(run, folder);
            return run;
        } catch (IOException e) {
            throw new InputException(
                    new Origin(folder, 0),
                    "cannot read the result's " + Layout.DESIGN + ": " + Storage.reason(e),
                    "Keep all files of a result together");
        }
    }

    private static void requireResult(String folder) throws IOException {
        if (!OutputFolder.holdsResult(folder)) {
            OutputFolder.completeReplacement(folder);
        }
        if (!OutputFolder.holdsResult(folder)) {
            throw new InputException(
                    new Origin(folder, 0),
                    Storage.isFolder(folder)
                            ? "this folder holds no result: it has no summary.json"
                            : "this is no folder",
                    "Give the --out folder of a run that has ended, or the folder of one case of a sweep");
        }
    }

    private static Solution solution(Summary summary, StoredDesign stored, Structure structure, String folder) {
        List<String> names =
                structure.model().loadCases().stream().map(LoadCase::name).toList();
        if (!names.equals(
                summary.loadCases().stream().map(entry -> entry.text("name")).toList())) {
            throw new InputException(
                    new Origin(Storage.child(folder, Layout.SUMMARY), 0),
                    "its load cases are not those of " + Layout.PROBLEM,
                    "Restore both files");
        }
        Design design = stored.design();
        List<CaseResponse> cases = summary.loadCases().stream()
                .map(entry -> response(entry, stored))
                .toList();
        Map<String, Double> seconds = summary.seconds();
        seconds.remove(ResultWriter.TOTAL);
        return new Solution(
                summary.status(),
                summary.findText("message").orElse(""),
                design,
                cases,
                summary.number("compliance"),
                summary.findNumber("volumeFraction"),
                summary.findNumber("lowerBound"),
                summary.findNumber("gap"),
                summary.findNumber("uniformCompliance"),
                (int) summary.number("iterations"),
                (long) summary.number("krylovIterations"),
                (int) summary.number("dofs"),
                summary.text("linearSolver"),
                seconds,
                summary.figures(),
                stored.fields());
    }

    private static CaseResponse response(Summary entry, StoredDesign stored) {
        String name = entry.text("name");
        return new CaseResponse(
                name,
                entry.number("weight"),
                entry.number("compliance"),
                entry.number("maxStress"),
                stored.motion(Motion.DISPLACEMENT, name),
                stored.motion(Motion.DUAL, name),
                stored.stress(name),
                entry.number("imbalance"),
                entry.findNumber("maxDisplacement").orElse(Double.NaN),
                entry.vector("reaction"),
                stored.memberStress(name));
    }
}
