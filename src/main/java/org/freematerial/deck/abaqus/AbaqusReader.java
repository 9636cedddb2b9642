package org.freematerial.deck.abaqus;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MaterialAxes;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Lines;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.io.Sources;
import org.freematerial.mesh.MeshBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Reads an input file of Abaqus or CalculiX. A first pass collects parts and keywords; the keywords are interpreted once
 * the mesh is built, so their order matters no more than it does to those programs.
 */
public final class AbaqusReader {

    private final KeywordInput input;
    private final Findings findings;
    private final DialectRules rules;
    private final boolean withParts;
    private final MeshKeywords meshKeywords;
    private final MeshBuilder builder = new MeshBuilder();
    private final Part assembly = new Part("", 0, Frame.GLOBAL);
    private final Map<String, Part> parts = new HashMap<>();
    private final Deque<Keyword> unclosed = new ArrayDeque<>();
    private final Keyword beforeSteps;
    private final List<Keyword> steps = new ArrayList<>();
    private Part part = assembly;
    private @Nullable Keyword lastModelKeyword;
    private @Nullable Keyword material;

    private @Nullable Keyword firstPart;
    private long copied;

    /** Without parts, as in CalculiX, *PART opens no space of its own. */
    private AbaqusReader(
            String path, Sources sources, Findings findings, Optional<Dialect> dialect, boolean withParts) {
        this.rules = new DialectRules(dialect, findings);
        this.input = new KeywordInput(new Lines(path, sources, false, findings::note));
        this.findings = findings;
        this.withParts = withParts;
        this.meshKeywords = new MeshKeywords(input, findings);
        this.beforeSteps = new Keyword("STEP", new Origin(path, 0), Map.of());
    }

    public static Model read(
            String path, Sources sources, Findings findings, Optional<Dialect> dialect, MaterialAxes axes) {
        Origin file = new Origin(path, 0);
        AbaqusReader reader = new AbaqusReader(path, sources, findings, dialect, true);
        reader.readKeywords();
        if (reader.firstPart != null && reader.assembly.withInstances().size() == 1) {
            Origin firstPart = reader.firstPart.origin();
            findings.note("The deck has no *INSTANCE, so its parts are the model and share their numbers and names");
            reader = new AbaqusReader(path, sources, findings, dialect, false);
            reader.rules.abaqusRejects("a *PART without an instance", firstPart);
            reader.readKeywords();
        }
        Assembly assembly = Assembly.of(reader.assembly, reader.builder, file, reader.rules, findings);
        Climate climate = new Climate(assembly, reader.steps);
        Model model = new SectionKeywords(assembly, climate, axes).model(file);
        NodeDofs dofs = new NodeDofs(assembly);
        new ConstraintKeywords(assembly, dofs, model).read();
        new Discretes(assembly, dofs).read();
        return new StepKeywords(assembly, dofs, climate, dofs.attaching().addTo(model))
                .model(reader.beforeSteps, reader.steps);
    }

    private void readKeywords() {
        for (Keyword keyword = input.nextKeyword(); keyword != null; keyword = input.nextKeyword()) {
            checkParameters(keyword);

            switch (Vocabulary.place(keyword.name())) {
                case MESH -> readAtOnce(keyword);
                case MODEL -> keep(input.withRows(keyword));
                case MATERIAL ->
                    parent(material, "MATERIAL", keyword).children().add(input.withRows(keyword));
                case COUPLING ->
                    parent(lastModelKeyword, "COUPLING", keyword).children().add(input.withRows(keyword));
                case STEP -> step(keyword).children().add(input.withRows(keyword));
                case UNKNOWN -> readUnknown(keyword);
                case OUTPUT, HARMLESS -> {}
            }
            rules.see(keyword);
        }
        if (!unclosed.isEmpty()) {
            Keyword open = unclosed.element();
            throw Missing.end(
                    input.origin(),
                    "without *END " + open.name() + " for line " + open.origin().line());
        }
    }

    private void checkParameters(Keyword keyword) {
        for (String parameter : keyword.parameters()) {
            if (!Vocabulary.accepts(keyword.name(), parameter)) {
                String name = Words.shown(parameter);
                findings.unsupported(name, keyword.origin(), name + " on " + keyword, "the parameter is ignored");
            }
        }
    }

    private void readAtOnce(Keyword keyword) {
        switch (keyword.name()) {
            case "NODE" -> meshKeywords.readNodes(keyword, part);
            case "ELEMENT" -> meshKeywords.readElements(keyword, part);
            case "SYSTEM" -> meshKeywords.readSystem(input.withRows(keyword));
            case "NSET" -> part.nodeSets.read(keyword, input);
            case "ELSET" -> part.elementSets.read(keyword, input);
            case "NGEN" -> MeshGeneration.line(input.withRows(keyword), part);
            case "NFILL" -> MeshGeneration.fill(input.withRows(keyword), part);
            case "NCOPY" -> MeshGeneration.copy(input.withRows(keyword), part);
            case "ELGEN" -> MeshGeneration.elements(input.withRows(keyword), part);
            case "PART", "ASSEMBLY", "INSTANCE", "STEP" -> open(keyword);
            case "END PART", "END ASSEMBLY", "END INSTANCE", "END STEP" -> close(keyword);
            case "END" ->
                findings.note("*END (" + keyword.origin() + ") is a keyword of neither program, and is ignored");
            case "INITIAL CONDITIONS" -> {
                if (keyword.option("TYPE", "").startsWith("TEMP")) {
                    part.keep(input.withRows(keyword));
                } else if (!keyword.option("TYPE", "").equals("VELOCITY")) {
                    keyword.leaveOut(findings, " other than a temperature or a velocity");
                }
            }
            default -> {} // *RESTART matters only by a parameter, READ, that is not accepted.
        }
    }

    private void open(Keyword keyword) {
        Keyword outer = unclosed.peek();
        if (outer != null && !(outer.is("ASSEMBLY") && keyword.is("INSTANCE"))) {
            throw keyword.error("comes inside " + outer, "Add *END " + outer.name() + " before it");
        }
        unclosed.push(keyword);
        meshKeywords.resetSystem();
        if (keyword.is("STEP")) {
            steps.add(keyword);
        } else if (keyword.is("PART") && withParts) {
            firstPart = firstPart == null ? keyword : firstPart;
            part = new Part(keyword.value("NAME"), 0, Frame.GLOBAL);
            parts.put(Part.key(part.name), part);
        } else if (keyword.is("INSTANCE")) {
            part = instantiate(input.withRows(keyword));
        }
    }

    private Part instantiate(Keyword keyword) {
        String name = keyword.value("NAME");
        Part source = parts.get(Part.key(keyword.value("PART")));
        if (source == null) {
            throw Missing.thing(keyword.origin(), keyword.toString(), "part", Words.quoted(keyword.value("PART")));
        }
        if (assembly.instance(name).isPresent()) {
            throw keyword.error("repeats the name " + Words.quoted(name), "Give each instance its own name");
        }
        copied += Math.max(source.nodes.size(), source.elements.size());
        ModelSize.checkGenerated((double) copied, "nodes or elements", keyword.origin());
        Part instance = new Part(name, builder.instance(name), MeshGeneration.motion(keyword, 1));
        instance.copy(source);
        assembly.addInstance(instance);
        return instance;
    }

    private void close(Keyword keyword) {
        String opener = keyword.name().substring("END ".length());
        if (isInside(opener)) {
            unclosed.pop();
        } else if (!opener.equals("STEP") || !unclosed.isEmpty()) {
            throw keyword.error("closes no *" + opener, "Add the keyword that it closes, or remove it");
        }
        part = assembly;
        meshKeywords.resetSystem();
    }

    private boolean isInside(String opener) {
        return !unclosed.isEmpty() && unclosed.element().is(opener);
    }

    private void keep(Keyword keyword) {
        lastModelKeyword = keyword;
        material = keyword.is("MATERIAL") ? keyword : material;
        if (!steps.isEmpty()
                && !Set.of("AMPLITUDE", "MATERIAL", "SURFACE", "ORIENTATION").contains(keyword.name())
                && !steps.get(0).equals(unclosed.peek())) {
            keyword.leaveOut(findings, " after the first step");
        } else {
            (keyword.is("MATERIAL") || keyword.is("AMPLITUDE") ? assembly : part).keep(keyword);
        }
    }

    private static Keyword parent(@Nullable Keyword last, String name, Keyword child) {
        if (last == null || !last.is(name)) {
            throw child.error("follows no *" + name, "Put it under the *" + name + " that it belongs to");
        }
        return last;
    }

    private Keyword step(Keyword child) {
        if (isInside("STEP")) {
            return unclosed.element();
        }
        if (!steps.isEmpty() || !part.equals(assembly)) {
            throw child.error("stands outside every step", "Move it into a *STEP");
        }
        return beforeSteps;
    }

    /** In a step the verdict waits, because the whole step may be left out. */
    private void readUnknown(Keyword keyword) {
        if (isInside("STEP")) {
            unclosed.element().children().add(keyword);
        } else {
            keyword.leaveOut(findings, "");
        }
    }
}
