package org.freematerial.store.problem;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.problem.MemoryModel;
import org.freematerial.problem.Placement;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Types;

/**
 * What {@code fmo inspect} tells of a model. The components are the keys of its JSON.
 *
 * @param elements their count by type
 * @param bounds the low and the high corner; empty for a mesh that is too large to be built here
 * @param memory the heap that an optimization needs, in bytes
 * @param unsupported cards that keep the deck from being solved
 */
public record Description(
        int format,
        String name,
        String kind,
        long nodes,
        Map<String, Long> elements,
        List<double[]> bounds,
        Map<String, SetSize> sets,
        int sections,
        boolean hasMaterials,
        int supports,
        List<Case> loadCases,
        Memory memory,
        List<String> unsupported,
        List<String> notes) {

    public record SetSize(int nodes, int elements, int facets) {}

    public record Case(String name, int loads) {}

    /**
     * Under the placement that is asked for, where auto counts as the driver.
     *
     * @param executorBytes that of all executors together
     * @param leanDriverBytes and the next, the same if auto takes the executors
     */
    public record Memory(
            long localBytes, long driverBytes, long executorBytes, long leanDriverBytes, long loadedExecutorBytes) {
        static Memory of(MemoryModel needs, Placement asked) {
            Placement lean = asked == Placement.AUTO ? Placement.EXECUTORS : asked;
            Placement first = needs.exceedsArrays() ? lean : asked;
            return new Memory(
                    needs.localBytes(first),
                    needs.driverBytes(first),
                    needs.executorBytes(first, 1),
                    needs.driverBytes(lean),
                    needs.executorBytes(lean, 1));
        }
    }

    public static Description of(ProblemText text) {
        List<String> notes = new ArrayList<>();
        ProblemReader reader = ProblemReader.describing(text, notes::add);
        // Building a generated mesh takes a fraction of what a run needs, but it is no use to come close to the limit.
        boolean builds = reader.deck().isPresent()
                || new MemoryLimit(Runtime.getRuntime().maxMemory() / 4, false).holdsMeshOf(reader.memory(true));
        Optional<Model> model = builds ? Optional.of(reader.model()) : Optional.empty();
        MemoryModel needs = reader.memory(true);
        if (!builds) {
            notes.add("The mesh is large, so it was counted and not built. The counts are those before mesh.remove.");
        }
        return new Description(
                1,
                reader.name(),
                Types.label(reader.kind()),
                needs.nodes(),
                model.map(built -> countByType(built)).orElseGet(() -> generated(reader)),
                model.map(built -> corners(built.mesh().bounds())).orElse(List.of()),
                model.map(built -> sets(built.mesh())).orElse(Map.of()),
                model.map(built -> built.sections().size()).orElse(1),
                model.filter(built -> built.sections().stream().allMatch(Section::hasMaterial))
                        .isPresent(),
                model.map(built -> built.supports().size())
                        .orElse(reader.file()
                                .find(Keys.SUPPORTS)
                                .orElse(List.of())
                                .size()),
                cases(reader, model),
                Memory.of(needs, reader.placement()),
                reader.deck().stream()
                        .flatMap(deck -> deck.unsupported().stream())
                        .map(Object::toString)
                        .toList(),
                notes);
    }

    private static Map<String, Long> countByType(Model model) {
        Mesh mesh = model.mesh();
        Map<String, Long> counts = new TreeMap<>();
        for (int element = 0; element < mesh.elements(); element++) {
            counts.merge(mesh.type(element).name(), 1L, Long::sum);
        }
        model.attachments().members().forEach(member -> counts.merge(type(member), 1L, Long::sum));
        return counts;
    }

    private static String type(Member member) {
        if (member instanceof Member.Shell shell) {
            return shell.type().name();
        }
        return member instanceof Member.Beam ? "BEAM" : member instanceof Member.Rod ? "ROD" : "SHEAR_PANEL";
    }

    private static List<double[]> corners(Region.Box box) {
        return List.of(box.low(), box.high());
    }

    private static Map<String, SetSize> sets(Mesh mesh) {
        Map<String, SetSize> sizes = new LinkedHashMap<>();
        mesh.sets()
                .forEach((name, set) ->
                        sizes.put(name, new SetSize(set.nodes().length, set.elements().length, set.facets().length)));
        return sizes;
    }

    private static Map<String, Long> generated(ProblemReader reader) {
        Generator.Size size = ((MeshSource.Generated) reader.source()).size();
        return Map.of(size.type().name(), size.elements());
    }

    private static List<Case> cases(ProblemReader reader, Optional<Model> model) {
        if (model.isPresent()) {
            return model.get().loadCases().stream()
                    .map(own -> new Case(own.name(), own.loads().size()))
                    .toList();
        }
        List<Case> cases = new ArrayList<>();
        for (Block entry : reader.file().find(Keys.LOAD_CASES).orElse(List.of())) {
            cases.add(new Case(
                    Loading.name(entry, cases.size()),
                    entry.get(Keys.LoadCase.LOADS).size()));
        }
        return cases;
    }

    public String toJson() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(this) + "\n";
    }

    public String toText() {
        StringBuilder text = new StringBuilder();
        line(text, "name", name);
        line(text, "kind", kind);
        line(text, "nodes", String.format(Locale.ROOT, "%,d", nodes));
        elements.forEach((type, count) -> line(text, "elements", String.format(Locale.ROOT, "%,d %s", count, type)));
        if (!bounds.isEmpty()) {
            line(text, "extent", new Region.Box(bounds.get(0), bounds.get(1)).toString());
        }
        line(text, "sections", sections + (hasMaterials ? ", with materials" : ", not all with a material"));
        line(text, "supports", Integer.toString(supports));
        loadCases.forEach(entry -> line(text, "load case", entry.name() + ": " + count(entry.loads(), "load")));
        sets.forEach((set, size) -> line(
                text,
                "set",
                set + ": " + count(size.nodes(), "node") + ", " + count(size.elements(), "element") + ", "
                        + count(size.facets(), "facet")));
        line(text, "memory", "about " + MemoryLimit.size(memory.localBytes()) + " to optimize in one process");
        unsupported.forEach(card -> line(text, "unsupported", card));
        notes.forEach(note -> line(text, "note", note));
        return text.toString();
    }

    private static String count(int count, String thing) {
        return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
    }

    private static void line(StringBuilder text, String label, String value) {
        text.append(String.format(Locale.ROOT, "%-12s %s%n", label, Types.asText(value)));
    }
}
