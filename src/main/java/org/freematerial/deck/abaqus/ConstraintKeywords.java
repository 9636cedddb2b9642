package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Link;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.Term;
import org.freematerial.mesh.Mesh;

/** Interprets rigid bodies, couplings, equations and multi-point constraints. */
final class ConstraintKeywords {
    /** Lets surfaces that touch exactly pass in spite of rounding. */
    private static final double TIE_MARGIN = 1.05;

    private final Model model;
    private final Assembly assembly;
    private final Mesh mesh;
    private final NodeDofs dofs;
    private final Attaching attaching;

    ConstraintKeywords(Assembly assembly, NodeDofs dofs, Model model) {
        this.model = model;
        this.assembly = assembly;
        this.mesh = assembly.mesh();
        this.dofs = dofs;
        this.attaching = dofs.attaching();
    }

    /** Equations come last, since the others change what a node's dofs mean. */
    void read() {
        assembly.cards("RIGID BODY").forEach(this::rigidBody);
        assembly.cards("COUPLING").forEach(this::coupling);
        assembly.cards("KINEMATIC COUPLING").forEach(this::kinematicCoupling);
        assembly.cards("DISTRIBUTING COUPLING").forEach(this::distributingCoupling);
        assembly.cards("MPC").forEach(new MultiPoints(assembly, dofs)::read);
        assembly.cards("TIE").forEach(card -> {
            if (card.keyword().has("CYCLIC SYMMETRY")) {
                Sectors.tie(assembly, attaching, card);
            } else {
                tie(card);
            }
        });
        assembly.cards("EQUATION").forEach(this::equations);
    }

    private void rigidBody(Part.Card card) {
        Keyword keyword = card.keyword();
        IntArrayList tied = new IntArrayList();
        tied.add(members(card, "NSET"));
        tied.add(members(card, "TIE NSET"));
        if (keyword.has("ELSET")) {
            for (int unit : assembly.units().of(assembly.elementIds(card))) {
                tied.add(assembly.units().nodes(unit));
            }
        }
        int[] pinned = members(card, "PIN NSET");
        if (tied.isEmpty() && pinned.length == 0) {
            keyword.leaveOut(assembly.findings(), " without nodes of the structure");
            return;
        }
        // Where nothing refers to the reference, its position does not matter.
        int reference = keyword.has("REF NODE")
                ? assembly.node(card, "REF NODE")
                : keyword.has("ROT NODE") ? assembly.node(card, "ROT NODE") : tied.isEmpty() ? pinned[0] : tied.get(0);
        if (keyword.has("ROT NODE")) {
            dofs.useAsRotations(assembly.node(card, "ROT NODE"), reference);
        }
        rigid(keyword.origin(), reference, tied.toArray(), Dofs.ALL);
        rigid(keyword.origin(), reference, pinned, Dofs.TRANSLATIONS);
    }

    private int[] members(Part.Card card, String parameter) {
        Keyword keyword = card.keyword();
        return keyword.has(parameter) ? assembly.nodeSet(card, parameter) : new int[0];
    }

    private void rigid(Origin origin, int reference, int[] nodes, int tied) {
        if (nodes.length > 0) {
            attaching.add(new Link.Rigid(origin, reference, nodes, Dofs.toSet(tied)));
        }
    }

    private void coupling(Part.Card card) {
        Keyword keyword = card.keyword();
        if (keyword.children().size() != 1) {
            throw keyword.error("needs one *KINEMATIC or *DISTRIBUTING", "Put one of them under it");
        }
        Keyword kind = keyword.children().get(0);
        int reference = assembly.node(card, "REF NODE");
        Map<Integer, Double> shares = NamedSurface.named(
                        assembly, card.part(), keyword.value("SURFACE"), keyword.origin())
                .shares(mesh, assembly.units());
        if (shares.isEmpty()) {
            throw keyword.error("has a surface without nodes", "Name a surface of the structure");
        }
        int[] nodes = shares.keySet().stream().mapToInt(Integer::intValue).toArray();
        int tied = kind.rows().stream()
                .mapToInt(row -> NodeDofs.range(row, 0))
                .reduce((a, b) -> a | b)
                .orElse(Dofs.ALL);
        if (kind.is("KINEMATIC")) {
            turn(card, nodes, tied);
            rigid(keyword.origin(), reference, nodes, tied);
            return;
        }
        if (kind.option("COUPLING", "").equals("STRUCTURAL") && assembly.kind() == Model.Kind.SHELL) {
            assembly.findings().note("*DISTRIBUTING passes moments to shells as forces, as with COUPLING=CONTINUUM");
        }
        turn(card, new int[] {reference}, tied | Dofs.TRANSLATIONS);
        dofs.distribute(
                reference,
                Orientation.of(assembly, card).orElse(Orientation.GLOBAL).at(MeshGeometry.position(mesh, reference)));
        double[] weights =
                shares.values().stream().mapToDouble(Double::doubleValue).toArray();
        fade(kind, reference, nodes, weights);
        distribute(keyword.origin(), reference, tied | Dofs.TRANSLATIONS, nodes, weights);
    }

    /** A coupling counts dofs in its orientation, or else in the global axes. */
    private void turn(Part.Card card, int[] nodes, int tied) {
        if (!NodeDofs.isWhole(tied)) {
            Orientation orientation = Orientation.orOfPart(assembly, card);
            for (int node : nodes) {
                dofs.turnForCoupling(card.keyword().origin(), node, orientation.at(MeshGeometry.position(mesh, node)));
            }
        }
    }

    /** Lets the weights fall to zero at the node that is furthest from the reference. */
    private void fade(Keyword distributing, int reference, int[] nodes, double[] weights) {
        DoubleUnaryOperator factor = switch (distributing.option("WEIGHTING METHOD", "UNIFORM")) {
            case "UNIFORM" -> r -> 1;
            case "LINEAR" -> r -> 1 - r;
            case "QUADRATIC" -> r -> 1 - r * r;
            case "CUBIC" -> r -> 1 - r * r * (3 - 2 * r);
            default -> throw distributing.badOption("WEIGHTING METHOD", "UNIFORM, LINEAR, QUADRATIC or CUBIC");
        };
        double[] distances = Arrays.stream(nodes)
                .mapToDouble(node -> MeshGeometry.position(mesh, node)
                        .minus(MeshGeometry.position(mesh, reference))
                        .length())
                .toArray();
        double furthest = Arrays.stream(distances).max().orElseThrow();
        Arrays.setAll(weights, k -> weights[k] * factor.applyAsDouble(distances[k] / furthest));
    }

    private void distribute(Origin origin, int reference, int following, int[] nodes, double[] weights) {
        List<Link.Group> groups = List.of(new Link.Group(nodes, weights, Dof.TRANSLATIONS));
        attaching.add(new Link.Distributing(origin, reference, Dofs.toSet(following), groups));
    }

    private void kinematicCoupling(Part.Card card) {
        int reference = assembly.node(card, "REF NODE");
        Map<Integer, Integer> tiedOfNode = new TreeMap<>();
        for (Fields row : card.keyword().rows()) {
            for (int node : assembly.nodes(card.part(), row, 0)) {
                tiedOfNode.merge(node, row.isBlank(1) ? Dofs.ALL : NodeDofs.range(row, 1), (a, b) -> a | b);
            }
        }
        Map<Integer, IntArrayList> nodesOfTied = new TreeMap<>();
        tiedOfNode.forEach((node, tied) ->
                nodesOfTied.computeIfAbsent(tied, unused -> new IntArrayList()).add(node));
        nodesOfTied.forEach((tied, nodes) -> {
            turn(card, nodes.toArray(), tied);
            rigid(card.keyword().origin(), reference, nodes.toArray(), tied);
        });
    }

    /** In Abaqus the reference follows the best rigid fit. In CalculiX it follows the mean, wherever it lies. */
    private void distributingCoupling(Part.Card card) {
        Origin origin = card.keyword().origin();
        IntArrayList nodes = new IntArrayList();
        DoubleArrayList weights = new DoubleArrayList();
        for (Fields row : card.keyword().rows()) {
            for (int node : assembly.nodes(card.part(), row, 0)) {
                nodes.add(node);
                weights.add(row.isBlank(1) ? 1 : row.positive(1));
            }
        }
        if (nodes.isEmpty()) {
            throw card.keyword().error("has no nodes", "List them with their weights");
        }
        for (int[] element : Discretes.nodesOf(assembly, card, "DCOUP")) {
            if (assembly.rules()
                    .decides(
                            "*DISTRIBUTING COUPLING passes forces and moments",
                            "*DISTRIBUTING COUPLING passes forces and no moments")) {
                distribute(origin, element[0], Dofs.ALL, nodes.toArray(), weights.toArray());
            } else {

                followMean(origin, element[0], nodes.toArray(), weights.toArray());
            }
        }
    }

    private void followMean(Origin origin, int reference, int[] nodes, double[] weights) {
        double total = Arrays.stream(weights).sum();
        for (int dof = 0; dof < Math.min(3, assembly.kind().components()); dof++) {
            List<Term> terms = new ArrayList<>(dofs.terms(reference, dof, -total));
            for (int k = 0; k < nodes.length; k++) {
                terms.addAll(
                        attaching.along(nodes[k], dofs.direction(reference, dof).times(weights[k]), false));
            }
            attaching.add(new Link.Equation(origin, terms));
        }
    }

    /** Each line names a surface that follows, and then one of faces that leads. */
    private void tie(Part.Card card) {
        Keyword keyword = card.keyword();
        keyword.row(0);
        for (Fields row : keyword.rows()) {
            NamedSurface following = NamedSurface.named(assembly, card.part(), Assembly.label(row, 0), row.origin());
            NamedSurface leading = NamedSurface.named(assembly, card.part(), Assembly.label(row, 1), row.origin());
            List<Link.Face> faces = new ArrayList<>();
            Arrays.stream(leading.facets())
                    .distinct()
                    .forEach(facet -> faces.add(new Link.Face(mesh.dimension() - 1, mesh.facetNodes(facet))));
            leading.sides()
                    .forEach(unit -> faces.add(new Link.Face(2, assembly.units().nodes(unit))));
            if (faces.isEmpty()) {
                keyword.leaveOut(assembly.findings(), " whose second surface has no faces");
                continue;
            }
            int[] nodes = keyword.has("TIED NSET")
                    ? members(card, "TIED NSET")
                    : following.shares(mesh, assembly.units()).keySet().stream()
                            .mapToInt(Integer::intValue)
                            .toArray();
            // The nodes of shells that touch lie half their thicknesses apart.
            double apart =
                    keyword.has("NO THICKNESS") ? 0 : TIE_MARGIN * (thickness(following) + thickness(leading)) / 2;
            double tolerance = keyword.number("POSITION TOLERANCE", 0);
            attaching.add(new Link.Tie(
                    row.origin(),
                    nodes,
                    faces,
                    keyword.has("TIED NSET") ? Double.MAX_VALUE : tolerance > 0 ? tolerance : apart));
            if (!keyword.option("ADJUST", "YES").equals("NO")) {
                assembly.findings().note("*TIE moves no node: any gap between its surfaces is bridged rigidly");
            }
        }
    }

    private double thickness(NamedSurface surface) {
        return surface.sides()
                .mapToDouble(unit -> !assembly.units().isMember(unit)
                        ? model.section(unit).thickness()
                        : ((Member.Shell) assembly.units().member(unit))
                                .section()
                                .thickness())
                .max()
                .orElse(0);
    }

    /** Each equation gives its number of terms, and then node, dof and coefficient for each, over any number of lines. */
    private void equations(Part.Card card) {
        List<Fields> rows = card.keyword().rows();
        for (int next = 0; next < rows.size(); ) {
            Fields head = rows.get(next++);
            head.requireAtMost(1);
            List<List<Term>> equations = new ArrayList<>();
            int[] first = new int[0];
            for (int term = 0; term < head.id(0); ) {
                Fields row = card.keyword().row(next++);
                for (int field = 0; field < row.size(); field += 3, term++) {
                    // An equation whose dependent node is not defined says only how that node would move.
                    int[] nodes = term == 0
                            ? assembly.definedNodes(card.part(), row)
                            : assembly.nodes(card.part(), row, field);
                    if (term == 0) {
                        first = nodes;
                        Arrays.stream(first).forEach(node -> equations.add(new ArrayList<>()));
                    } else if (term == head.id(0)) {
                        row.requireAtMost(field);
                    }
                    nodes = matched(first, nodes, row);
                    for (int k = 0; k < nodes.length; k++) {
                        equations
                                .get(k)
                                .addAll(dofs.terms(nodes[k], NodeDofs.dof(row, field + 1), row.real(field + 2, 0)));
                    }
                }
            }
            equations.forEach(terms -> attaching.add(new Link.Equation(head.origin(), terms)));
        }
    }

    /** One node for each of a first set's: the members of a set of equal size in order, or one node for all. */
    static int[] matched(int[] first, int[] other, Fields row) {
        if (other.length != first.length && other.length != 1) {
            throw row.error(
                    "pairs sets of " + first.length + " and " + other.length + " nodes", "Use sets of equal size");
        }
        return IntStream.range(0, first.length)
                .map(k -> other[k % other.length])
                .toArray();
    }
}
