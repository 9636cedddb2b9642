package org.freematerial.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Formulation;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Term;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.DesignModel;
import org.freematerial.store.result.Filling;
import org.freematerial.store.result.Run;

/**
 * What a deck is written of, in either format: the model with its real sections, without the void of a part, under the
 * numbers that the deck gives it. It collects what the user must be told of the deck.
 */
final class Subject {
    /** CalculiX sizes its arrays by the largest id. Larger ones, as of the instances in an assembly, are replaced. */
    private static final long LARGEST_ID = 50_000_000;

    /** A part's void keeps a trace of stiffness and weight. More of a load than this on it is worth a warning. */
    private static final double TRACE = 1e-3;

    final Run run;
    final Structure structure;
    final Model model;
    final Mesh mesh;

    /** The nodes that are written. */
    final BitSet nodes = new BitSet();

    private final BitSet elements = new BitSet();
    private final BitSet inVoid = new BitSet();
    private final long[] nodeIds;
    private final long[] cellIds;
    private final Map<Integer, double[]> localAxes = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private long lastNode;
    private long lastElement;

    Subject(Run run) {
        this.run = run;
        model = RealSections.of(run);
        mesh = model.mesh();
        boolean ownWeight =
                run.problem().map(problem -> problem.design().selfWeight()).orElse(false);
        structure = ownWeight ? Structure.of(model) : run.structure();
        model.attachments().localAxes().forEach(local -> localAxes.put(local.node(), local.axes()));
        List<Member> members = model.attachments().members();
        nodeIds = fit(IntStream.range(0, mesh.nodes()).mapToLong(mesh::nodeId), "nodes");
        cellIds = fit(
                LongStream.concat(
                        IntStream.range(0, mesh.elements()).mapToLong(mesh::elementId),
                        members.stream().mapToLong(Member::id)),
                "elements");
        lastNode = Arrays.stream(nodeIds).max().orElse(0);
        lastElement = Arrays.stream(cellIds).max().orElse(0);
        if (run.problem()
                .filter(problem -> problem.design().model() == DesignModel.LAMINATE)
                .isPresent()) {
            warn(
                    "Free layers have almost no stiffness in the strains that they were not designed for. The shells of other"
                            + " solvers have such strains within an element, and on a coarse mesh can be several times softer.");
        }
        selectElements(new Filling(run));
        members.forEach(member -> Arrays.stream(member.nodes()).forEach(nodes::set));
        inVoid.set(0, mesh.usedNodes());
        inVoid.andNot(nodes);
        equations().forEach(this::keepNodes);
        springs().forEach(spring -> keepNodes(spring.terms()));
    }

    /** The user's ids if they are fit for a deck, and otherwise 1, 2, and so on. One that repeats gets a new one. */
    private long[] fit(LongStream own, String what) {
        long[] ids = own.toArray();
        if (Arrays.stream(ids).anyMatch(id -> id < 1 || id > LARGEST_ID)) {
            warn("The " + what + " are numbered anew, because their own numbers do not suit a deck without parts.");
            return LongStream.rangeClosed(1, ids.length).toArray();
        }
        long last = Arrays.stream(ids).max().orElse(0);
        BitSet taken = new BitSet();
        for (int k = 0; k < ids.length; k++) {
            ids[k] = taken.get((int) ids[k]) ? ++last : ids[k];
            taken.set((int) ids[k]);
        }
        return ids;
    }

    private void selectElements(Filling filling) {
        for (int element = 0; element < mesh.elements(); element++) {
            ElementType type = mesh.type(element);
            if (type == ElementType.QUAD9 || type == ElementType.HEX27) {
                throw new InputException(
                        mesh.origin(element),
                        "CalculiX and Nastran have no element with " + type.nodes() + " nodes, such as "
                                + mesh.describeElement(element),
                        "Mesh without nodes in the middles of faces; in Gmsh, set Mesh.SecondOrderIncomplete = 1");
            }
            if (!filling.isPart() || filling.isSolid(element)) {
                elements.set(element);
                Arrays.stream(mesh.elementNodes(element)).forEach(nodes::set);
            } else if (filling.isFixed(element)) {
                warn("Passive elements with less than 1% of the part's stiffness count as holes, and are left out.");
            }
        }
    }

    private void keepNodes(List<Term> terms) {
        terms.forEach(term -> nodes.set(term.node()));
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    long nodeId(int node) {
        return nodeIds[node];
    }

    long elementId(int element) {
        return cellIds[element];
    }

    long memberId(int member) {
        return cellIds[mesh.elements() + member];
    }

    /** A number that no node has yet. */
    long newNode() {
        return ++lastNode;
    }

    /** A number that no element has yet. */
    long newElement() {
        return ++lastElement;
    }

    /** Whether a node lies only in the void of a part. */
    boolean isVoid(int node) {
        return inVoid.get(node);
    }

    boolean has(int node, Dof dof) {
        return structure.unknown(node, dof) >= 0;
    }

    /** The three axes of a node's dofs, if they are not the global ones. */
    Optional<double[]> localAxes(int node) {
        return Optional.ofNullable(localAxes.get(node));
    }

    /** The mesh's elements that are written. */
    IntStream elements() {
        return elements.stream();
    }

    /** Those, and then the shells beside the mesh. */
    List<DeckElement> pieces() {
        List<DeckElement> pieces = new ArrayList<>();
        elements()
                .forEach(e -> pieces.add(new DeckElement(
                        cellIds[e],
                        mesh.type(e),
                        mesh.elementNodes(e),
                        model.section(e),
                        model.formulations().isEmpty() || run.problem().isPresent()
                                ? Formulation.FULL
                                : model.formulations().get(e),
                        model.kind() == Model.Kind.SHELL)));
        List<Member> members = model.attachments().members();
        for (int m = 0; m < members.size(); m++) {
            if (members.get(m) instanceof Member.Shell shell) {
                pieces.add(new DeckElement(
                        memberId(m), shell.type(), shell.nodes(), shell.section(), Formulation.FULL, shell.bends()));
            }
        }
        return pieces;
    }

    /** Every link, as terms that add up to zero with the dependent one first. Those that move only void are left out. */
    List<List<Term>> equations() {
        List<List<Term>> equations = structure.eliminations().stream()
                .filter(terms -> terms.size() > 1 && !isVoid(terms.get(0).node()))
                .toList();
        equations.stream()
                .flatMap(List::stream)
                .filter(term -> isVoid(term.node()))
                .findFirst()
                .ifPresent(term -> {
                    throw inVoid(term.node(), "a link depends on");
                });
        return equations;
    }

    /** A spring that ends in void carries nothing. */
    List<Spring.Scalar> springs() {
        List<Spring.Scalar> springs = structure.scalarSprings().stream()
                .filter(spring -> spring.terms().stream().noneMatch(term -> isVoid(term.node())))
                .toList();
        if (springs.size() < structure.scalarSprings().size()) {
            warn("Springs that end in the part's void are left out.");
        }
        return springs;
    }

    List<PointMass> masses() {
        List<PointMass> masses = model.attachments().pointMasses();
        if (!masses.stream().allMatch(mass -> nodes.get(mass.node()))) {
            warn("Point masses on nodes that nothing holds, as in the void of a part, are left out.");
        }
        return masses.stream().filter(mass -> nodes.get(mass.node())).toList();
    }

    private InputException inVoid(int node, String user) {
        return new InputException(
                model.origin(),
                user + " " + mesh.describeNode(node)
                        + ", where the part has no material, so its solid is no model alone",
                "Keep the elements under the link with design.passive, and solve again");
    }

    /** The consistent nodal forces, so that the deck has the very loads that the design was made for. */
    double[] load(int loadCase) {
        double[] load = structure.nodalLoad(loadCase);
        double lost = inVoid.stream()
                .flatMap(node -> IntStream.range(node * structure.components(), (node + 1) * structure.components()))
                .mapToDouble(k -> Math.abs(load[k]))
                .sum();
        double share = lost / Arrays.stream(load).map(Math::abs).sum();
        if (share > TRACE) {
            warn(String.format(
                    Locale.ROOT,
                    "%.1f%% of the load of case '%s' acts on the part's void, and is left out.",
                    100 * share,
                    model.loadCases().get(loadCase).name()));
        }
        return load;
    }
}
