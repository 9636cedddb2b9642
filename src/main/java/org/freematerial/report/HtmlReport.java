package org.freematerial.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.method.Solution;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.result.Run;

/** Writes report.html: one file, which uses no network. */
public final class HtmlReport {
    private static final String TOTAL = "total";

    private record Entry(String label, String value) {}

    private record Choice(int index, String label, boolean first) {}

    private record Phase(String label, String value, long percent) {}

    private record CaseRow(String name, String weight, String compliance, String stress) {
        static CaseRow of(CaseResponse response) {
            return new CaseRow(
                    response.name(),
                    Numbers.text(response.weight(), 4),
                    Numbers.text(response.compliance()),
                    Numbers.text(response.maxStress(), 4));
        }
    }

    private HtmlReport() {}

    public static void write(Scene scene, OutputStream out) throws IOException {
        Run run = scene.run;
        Solution solution = run.solution();
        Map<String, Object> page = viewer(scene);
        page.put("name", run.name());
        page.put("status", solution.status().label());
        page.put("verdict", Verdict.of(run));
        page.put("figures", figures(solution));
        page.put("cases", solution.cases().stream().map(CaseRow::of).toList());
        page.put(
                "caseNames",
                choices(solution.cases().stream().map(CaseResponse::name).toList()));
        boolean worstCase =
                run.problem().map(problem -> problem.goal().worstCase()).orElse(false);
        page.put("weightHeading", worstCase ? "Multiplier" : "Weight");
        page.put(
                "charts",
                Chart.layOut(run.problem()
                        .map(problem -> Convergence.charts(problem, run.history()))
                        .orElse(List.of())));
        page.put("phases", phases(solution.seconds()));
        page.put("facts", facts(run));
        page.put("problem", run.problemYaml());
        Assets.render("report.mustache", page, out);
    }

    private static Map<String, Object> viewer(Scene scene) throws IOException {
        Payload payload = new Payload(scene);
        Payload.Text text = payload.write();
        int layers = scene.run.solution().design().layers();
        Map<String, Object> page = new HashMap<>();
        page.put("picture", Base64.getEncoder().encodeToString(scene.picture()));
        page.put("model", text.model());
        page.put("arrays", text.arrays());
        page.put("modules", Assets.importMap());
        page.put("flat", scene.isFlat());
        page.put("solid", scene.body.solid());
        page.put("reduced", payload.isReduced());
        page.put("aspect", Math.rint(100 * scene.camera.width() / scene.camera.height()) / 100);
        page.put("level", scene.amounts.levelPercent());
        page.put(
                "keys",
                scene.keys("loads").stream()
                        .map(key -> new Entry(key.label(), key.colour().css()))
                        .toList());
        page.put("quantities", choices(payload.quantities()));
        page.put("axes", choices(List.of("x", "y", "z")));
        page.put(
                "layers",
                choices(IntStream.rangeClosed(1, layers)
                        .mapToObj(layer -> layer + (layer == 1 ? " (bottom)" : layer == layers ? " (top)" : ""))
                        .toList()));
        return page;
    }

    private static List<Choice> choices(List<String> labels) {
        return IntStream.range(0, labels.size())
                .mapToObj(index -> new Choice(index, labels.get(index), index == 0))
                .toList();
    }

    private static List<Entry> figures(Solution solution) {
        List<Entry> figures = new ArrayList<>();
        figures.add(new Entry("Compliance", Numbers.text(solution.compliance())));
        solution.volumeFraction()
                .ifPresent(fraction -> figures.add(new Entry("Volume fraction", Numbers.text(fraction))));
        solution.gap().ifPresent(gap -> figures.add(new Entry("Proven gap", Numbers.text(gap, 2))));
        solution.uniformCompliance()
                .ifPresent(uniform -> figures.add(new Entry(
                        "Stiffness, against uniform material",
                        Numbers.text(uniform / solution.compliance(), 3) + " ×")));
        solution.figures().forEach((key, value) -> figures.add(new Entry(Numbers.words(key), Numbers.text(value))));
        figures.add(new Entry("Elements", Numbers.count(solution.design().passive().length)));
        if (solution.iterations() > 0) {
            figures.add(new Entry("Iterations", Numbers.count(solution.iterations())));
        }
        figures.add(new Entry(
                "Time", Numbers.duration(solution.seconds().getOrDefault(TOTAL, sum(solution.seconds())))));
        return figures;
    }

    private static double sum(Map<String, Double> seconds) {
        return seconds.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private static List<Phase> phases(Map<String, Double> seconds) {
        List<Map.Entry<String, Double>> phases = seconds.entrySet().stream()
                .filter(phase -> !phase.getKey().equals(TOTAL))
                .toList();
        double longest = phases.stream().mapToDouble(Map.Entry::getValue).max().orElse(1);
        return phases.stream()
                .map(phase -> new Phase(
                        Numbers.words(phase.getKey()),
                        Numbers.duration(phase.getValue()),
                        Math.round(100 * phase.getValue() / longest)))
                .toList();
    }

    private static List<Entry> facts(Run run) {
        Solution solution = run.solution();
        return List.of(
                new Entry("Nodes", Numbers.count(run.structure().mesh().usedNodes())),
                new Entry("Free dofs a load case", Numbers.count(solution.dofs())),
                new Entry("Engine", run.engine()),
                new Entry("Linear solver", solution.linearSolver()),
                new Entry("Krylov iterations", Numbers.count(solution.krylovIterations())),
                new Entry("BLAS", run.blas()));
    }
}
