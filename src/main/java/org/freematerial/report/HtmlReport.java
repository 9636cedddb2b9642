package org.freematerial.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.fem.Model;
import org.freematerial.method.Solution;
import org.freematerial.report.Figures.Entry;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.result.Run;

/** Writes report.html: one file, which uses no network. */
public final class HtmlReport {
    private static final String TOTAL = "total";

    private record Choice(int index, String label, boolean first) {}

    private record Phase(String label, String value, long percent) {}

    private HtmlReport() {}

    public static void write(Scene scene, OutputStream out) throws IOException {
        write(scene, SweepPlace.NONE, out);
    }

    public static void write(Scene scene, SweepPlace place, OutputStream out) throws IOException {
        Run run = scene.run;
        Solution solution = run.solution();
        Map<String, Object> page = viewer(scene);
        page.put("name", run.name());
        page.put("status", solution.status().label());
        page.put("verdict", scene.verdict);
        page.put("inSweep", !place.keys().isEmpty());
        page.put("settings", place.settings());
        Figures figures = new Figures(run);
        page.put("figures", figures.main());
        page.put("limited", !figures.limits().isEmpty());
        page.put("limits", figures.limits());
        Ladder.of(run).ifPresent(ladder -> page.put("ladder", ladder));
        scene.book.ifPresent(book -> {
            page.put("stacks", Table.layOut(List.of(book.stacks())));
            page.put("dropOffs", book.dropOffs());
        });
        page.put("tables", Table.layOut(List.of(figures.loadCases(), figures.vibration(), layers(scene))));
        page.put(
                "charts",
                Chart.layOut(run.problem()
                        .map(problem -> Convergence.charts(problem, run.history()))
                        .orElse(List.of())));
        page.put("phases", phases(solution.seconds()));
        page.put("facts", facts(scene));
        page.put("problem", run.problemYaml());
        Assets.render("report.mustache", page, out);
    }

    private static Map<String, Object> viewer(Scene scene) throws IOException {
        Payload payload = new Payload(scene);
        Payload.Text text = payload.write();
        List<CaseResponse> cases = scene.run.solution().cases();
        Map<String, Object> page = new HashMap<>();
        page.put("picture", Base64.getEncoder().encodeToString(scene.picture()));
        page.put("model", text.model());
        page.put("arrays", text.arrays());
        page.put("modules", Assets.importMap());
        page.put("flat", scene.isFlat());
        page.put("motion", scene.isFlat() ? "Move" : "Turn");
        page.put(
                "exportsLevel",
                scene.body.solid()
                        && scene.run.problem().isPresent()
                        && !scene.amounts.arePart()
                        && !scene.shape.isEmpty());
        page.put("reduced", payload.isReduced());
        page.put("aspect", Math.rint(100 * scene.camera.width() / scene.camera.height()) / 100);
        page.put("level", 100 * scene.amounts.level());
        page.put(
                "levelFixed",
                scene.amounts.arePart()
                        || scene.amounts.areGauges()
                        || scene.body.cells().count() == 0);
        page.put(
                "keys",
                scene.keys("loads").stream()
                        .map(key -> new Entry(key.label(), key.colour().css()))
                        .toList());
        page.put("quantities", choices(payload.quantities()));
        page.put("axes", choices(List.of("x", "y", "z")));
        page.put("caseNames", choices(cases.stream().map(CaseResponse::name).toList()));
        page.put(
                "someCases",
                scene.shownCases().size() < cases.size() ? scene.shownCases().size() : false);
        return page;
    }

    private static List<Choice> choices(List<String> labels) {
        return IntStream.range(0, labels.size())
                .mapToObj(index -> new Choice(index, labels.get(index), index == 0))
                .toList();
    }

    private static Table layers(Scene scene) {
        Layers layers = scene.layers;
        boolean shell = scene.run.structure().model().kind() == Model.Kind.SHELL
                && !scene.amounts.areGauges()
                && scene.body.cells().count() > 0;
        return new Table("Layers", shell ? layers.count() : 0)
                .texts("Layer", layers::name)
                .texts("Thickness", layers::thickness);
    }

    private static List<Phase> phases(Map<String, Double> seconds) {
        List<Map.Entry<String, Double>> phases = seconds.entrySet().stream()
                .filter(phase -> !phase.getKey().equals(TOTAL))
                .toList();
        double longest = phases.stream().mapToDouble(Map.Entry::getValue).max().orElse(1);
        return phases.stream()
                .map(phase -> new Phase(
                        Name.of(phase.getKey()).label(),
                        NumberText.duration(phase.getValue()),
                        Math.round(100 * phase.getValue() / longest)))
                .toList();
    }

    private static List<Entry> facts(Scene scene) {
        Run run = scene.run;
        Solution solution = run.solution();
        List<Entry> facts = new ArrayList<>(List.of(
                new Entry("Nodes", NumberText.count(run.structure().mesh().usedNodes())),
                new Entry("Free dofs a load case", NumberText.count(solution.dofs())),
                new Entry("Engine", run.engine()),
                new Entry("Kernels", run.kernels()),
                new Entry("Linear solver", solution.linearSolver()),
                new Entry("Krylov iterations", NumberText.count(solution.krylovIterations())),
                new Entry("BLAS", run.blas())));
        if (!scene.members.all().isEmpty()) {
            facts.add(
                    1,
                    new Entry(
                            "Beams, rods and other members",
                            NumberText.count(scene.members.all().size())));
        }
        if (scene.body.solid() && run.problem().isPresent()) {
            facts.add(new Entry("Surface", scene.shape.cut().describe()));
        }
        return facts;
    }
}
