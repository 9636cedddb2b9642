package org.freematerial.export;

import static org.freematerial.export.BulkWriter.BLANK;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Link;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Support;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;

/**
 * Writes links, springs, masses and supports, as the cards that the user knows: RBE2, RBE3, MPC, CBUSH, CELAS2, CONM2 and
 * SPC1. Nastran lets a dof be dependent or supported only once. Where a model needs more, all its links
 * become the equations that the solver made of them.
 */
final class NastranLinks {
    /** The number of the set of all MPC cards. */
    static final int EQUATIONS = 1;

    private final Subject subject;
    private final Restraints restraints;
    private final BulkWriter bulk;
    private final Model.Attachments attached;

    /** With each tie as equations. */
    private final List<Link> links;

    private final boolean asGiven;
    private final List<List<Term>> equations;

    /** The grids that carry the right-hand side which a prescribed motion gives to an equation, by its position. */
    private final Map<Integer, Long> carriers = new TreeMap<>();

    /** For each load case, the value that each dof is held at. */
    private final List<Map<Slot, Double>> supports = new ArrayList<>();

    private record Slot(long grid, Dof dof) {}

    NastranLinks(Subject subject, Restraints restraints, BulkWriter bulk) {
        this.subject = subject;
        this.restraints = restraints;
        this.bulk = bulk;
        attached = subject.model.attachments();
        links = Stream.concat(
                        attached.links().stream().filter(link -> !(link instanceof Link.Tie)),
                        subject.structure.tieEquations().stream())
                .toList();
        asGiven = fitsNastran();
        if (asGiven) {
            links.stream().flatMapToInt(NastranLinks::nodes).forEach(subject.nodes::set);
        } else if (!attached.links().isEmpty()) {
            subject.warn(
                    "The links are written as MPC equations, since Nastran's rigid elements cannot hold them all.");
        }
        springs().flatMapToInt(NastranLinks::nodes).forEach(subject.nodes::set);
        equations = asGiven
                ? links.stream()
                        .filter(Link.Equation.class::isInstance)
                        .map(link -> ((Link.Equation) link).terms())
                        .toList()
                : subject.equations();
        for (int k = 0; k < equations.size() && !asGiven; k++) {
            if (restraints.isMoved(equations.get(k))) {
                carriers.put(k, subject.newNode());
            }
        }
        for (int loadCase = 0; loadCase < subject.structure.cases(); loadCase++) {
            supports.add(asGiven ? given(subject.model.loadCases().get(loadCase)) : solved(loadCase));
        }
    }

    private static IntStream nodes(Link link) {
        if (link instanceof Link.Rigid rigid) {
            return IntStream.concat(IntStream.of(rigid.reference()), Arrays.stream(rigid.nodes()));
        }
        if (link instanceof Link.Distributing fit) {
            return IntStream.concat(
                    IntStream.of(fit.reference()),
                    fit.groups().stream().flatMapToInt(group -> Arrays.stream(group.nodes())));
        }
        return ((Link.Equation) link).terms().stream().mapToInt(Term::node);
    }

    private static IntStream nodes(Spring spring) {
        return spring instanceof Spring.Bushing bushing
                ? IntStream.of(bushing.first(), bushing.second()).filter(node -> node != Spring.GROUND)
                : ((Spring.Scalar) spring).terms().stream().mapToInt(Term::node);
    }

    private Stream<Spring> springs() {
        return attached.springs().stream().filter(spring -> nodes(spring).noneMatch(subject::isVoid));
    }

    private List<Dof> had(int node, Set<Dof> dofs) {
        return dofs.stream().filter(dof -> subject.has(node, dof)).sorted().toList();
    }

    private Stream<Slot> slots(int node, Set<Dof> dofs) {
        return had(node, dofs).stream().map(dof -> new Slot(subject.nodeId(node), dof));
    }

    private static IntStream followers(Link.Rigid rigid) {
        return Arrays.stream(rigid.nodes())
                .filter(node -> node != rigid.reference())
                .distinct();
    }

    private Stream<Slot> dependents(Link link) {
        if (link instanceof Link.Rigid rigid) {
            return followers(rigid).boxed().flatMap(node -> slots(node, rigid.dofs()));
        }
        if (link instanceof Link.Distributing fit) {
            return slots(fit.reference(), fit.dofs());
        }
        Term first = ((Link.Equation) link).terms().get(0);
        return slots(first.node(), Set.of(first.dof()));
    }

    private boolean fitsNastran() {
        List<LoadCase> cases = subject.model.loadCases();
        if (cases.stream().anyMatch(loadCase -> loadCase.relief().isPresent())
                || links.stream().anyMatch(link -> nodes(link).anyMatch(subject::isVoid))
                || cases.stream()
                        .flatMap(loadCase -> subject.model.supports(loadCase).stream())
                        .anyMatch(this::ignoresLocalAxes)) {
            return false;
        }
        Set<Slot> dependent = new HashSet<>();
        return links.stream().flatMap(this::dependents).allMatch(dependent::add)
                && cases.stream()
                        .flatMap(loadCase -> given(loadCase).keySet().stream())
                        .noneMatch(dependent::contains);
    }

    /** A support in global axes can be written at a turned grid only if it holds all that is there. */
    private boolean ignoresLocalAxes(Support support) {
        return !support.local()
                && !attached.localAxes().isEmpty()
                && Arrays.stream(support.where().nodes(subject.mesh, support.origin()))
                        .filter(node -> subject.localAxes(node).isPresent())
                        .anyMatch(node ->
                                support.move().length > 0 || !support.dofs().containsAll(had(node, Dof.ALL)));
    }

    private Map<Slot, Double> given(LoadCase loadCase) {
        Map<Slot, Double> held = new LinkedHashMap<>();
        for (Support support : subject.model.supports(loadCase)) {
            Arrays.stream(support.where().nodes(subject.mesh, support.origin()))
                    .filter(subject.nodes::get)
                    .boxed()
                    .flatMap(node -> slots(node, support.dofs()))
                    .forEach(slot -> held.put(
                            slot,
                            support.move().length == 0
                                    ? held.getOrDefault(slot, 0.0)
                                    : loadCase.scale()
                                            * support.move()[slot.dof().index()]));
        }
        return held;
    }

    private Map<Slot, Double> solved(int loadCase) {
        Map<Slot, Double> held = new LinkedHashMap<>();
        restraints
                .held(loadCase)
                .forEach(one -> held.put(
                        new Slot(subject.nodeId(one.dof().node()), one.dof().dof()), one.value()));
        carriers.forEach((k, grid) -> held.put(new Slot(grid, Dof.X), restraints.sum(equations.get(k), loadCase)));
        return held;
    }

    boolean hasEquations() {
        return !equations.isEmpty()
                || springs().anyMatch(spring -> spring instanceof Spring.Scalar scalar && !isPlain(scalar));
    }

    /** Cases with the same supports share the set of the first; 0 for none. */
    int supportSet(int loadCase) {
        return supports.get(loadCase).isEmpty() ? 0 : supports.indexOf(supports.get(loadCase)) + 1;
    }

    void write() throws IOException {
        for (Link link : asGiven ? links : List.<Link>of()) {
            if (link instanceof Link.Rigid rigid) {
                writeRigid(rigid);
            } else if (link instanceof Link.Distributing fit) {
                writeDistributing(fit);
            }
        }
        for (int k = 0; k < equations.size(); k++) {
            List<List<Object>> terms = fields(equations.get(k));
            if (carriers.containsKey(k)) {
                terms.add(writeCarrier(carriers.getOrDefault(k, 0L), equations.get(k)));
            }
            writeEquation(terms);
        }
        for (Spring spring : springs().toList()) {
            writeSpring(spring);
        }
        for (PointMass mass : subject.masses()) {
            double[] i = mass.inertia();
            // Its products of inertia have the opposite sign to a tensor's.
            List<Double> inertia = List.of(i[0], 0 - i[1], i[4], 0 - i[2], 0 - i[5], i[8]);
            bulk.card(
                    "CONM2",
                    List.of(
                            subject.newElement(),
                            subject.nodeId(mass.node()),
                            BLANK,
                            mass.mass(),
                            mass.offset(),
                            BLANK),
                    Arrays.stream(i).allMatch(entry -> entry == 0) ? List.of() : inertia);
        }
        for (int loadCase = 0; loadCase < supports.size(); loadCase++) {
            if (supportSet(loadCase) == loadCase + 1) {
                writeSupports(loadCase + 1, supports.get(loadCase));
            }
        }
    }

    private void writeRigid(Link.Rigid rigid) throws IOException {
        Map<String, List<Long>> byDofs = new TreeMap<>();
        followers(rigid)
                .forEach(node -> byDofs.computeIfAbsent(
                                BulkWriter.digits(had(node, rigid.dofs())), unused -> new ArrayList<>())
                        .add(subject.nodeId(node)));
        byDofs.remove(BLANK);
        for (Map.Entry<String, List<Long>> group : byDofs.entrySet()) {
            bulk.card(
                    "RBE2", subject.newElement(), subject.nodeId(rigid.reference()), group.getKey(), group.getValue());
        }
    }

    private void writeDistributing(Link.Distributing fit) throws IOException {
        List<Object> fields = new ArrayList<>();
        List<Object> last = List.of();
        for (Link.Group group : fit.groups()) {
            for (int k = 0; k < group.nodes().length; k++) {
                List<Object> head = List.of(group.weights()[k], BulkWriter.digits(had(group.nodes()[k], group.dofs())));
                if (!head.get(1).equals(BLANK)) {
                    fields.add(List.of(head.equals(last) ? List.of() : head, subject.nodeId(group.nodes()[k])));
                    last = head;
                }
            }
        }
        String dofs = BulkWriter.digits(had(fit.reference(), fit.dofs()));
        bulk.card("RBE3", subject.newElement(), BLANK, subject.nodeId(fit.reference()), dofs, fields);
    }

    private List<List<Object>> fields(List<Term> terms) {
        Map<Slot, Double> sums = new LinkedHashMap<>();
        terms.stream()
                .filter(term -> subject.has(term.node(), term.dof()))
                .forEach(term ->
                        sums.merge(new Slot(subject.nodeId(term.node()), term.dof()), term.coefficient(), Double::sum));
        List<List<Object>> fields = new ArrayList<>();
        sums.forEach(
                (slot, sum) -> fields.add(List.of(slot.grid(), 1 + slot.dof().index(), sum)));
        return fields;
    }

    /** A grid whose first dof is the sum of some terms. Gives its own term in their equation. */
    private List<Object> writeCarrier(long grid, List<Term> terms) throws IOException {
        bulk.card("GRID", grid, BLANK, subject.mesh.position(terms.get(0).node()), BLANK, 23456);
        return List.of(grid, 1, -1.0);
    }

    private void writeEquation(List<List<Object>> terms) throws IOException {
        List<Object> fields = new ArrayList<>();
        for (int k = 0; k < terms.size(); k++) {
            fields.add(k % 2 == 0 ? terms.get(k) : List.of(terms.get(k), BLANK, BLANK));
        }
        bulk.card("MPC", EQUATIONS, fields);
    }

    private static boolean isPlain(Spring.Scalar spring) {
        List<Term> terms = spring.terms();
        return Math.abs(terms.get(0).coefficient()) == 1
                && (terms.size() == 1
                        || (terms.size() == 2
                                && terms.get(1).coefficient() == -terms.get(0).coefficient()));
    }

    private void writeSpring(Spring spring) throws IOException {
        long id = subject.newElement();
        if (spring instanceof Spring.Bushing bushing) {
            Vec arm = Vec.at(bushing.point(), 0).minus(Vec.at(subject.mesh.coordinates(), bushing.first()));
            bulk.card(
                    "CBUSH",
                    List.of(id, bulk.define("PBUSH", "K", bushing.stiffness()), subject.nodeId(bushing.first())),
                    bushing.second() == Spring.GROUND ? BLANK : subject.nodeId(bushing.second()),
                    List.of(BLANK, BLANK, BLANK, NastranExport.system(bulk, bushing.axes()), BLANK, 0, arm));
            return;
        }
        Spring.Scalar scalar = (Spring.Scalar) spring;
        List<List<Object>> terms = fields(scalar.terms());
        if (!isPlain(scalar)) {
            terms.add(0, writeCarrier(subject.newNode(), scalar.terms()));
            writeEquation(terms);
            terms = terms.subList(0, 1);
        }
        if (!terms.isEmpty()) {
            bulk.card(
                    "CELAS2",
                    id,
                    scalar.stiffness(),
                    terms.stream().map(term -> term.subList(0, 2)).toList());
        }
    }

    private void writeSupports(int set, Map<Slot, Double> held) throws IOException {
        Map<Long, Set<Dof>> atZero = new TreeMap<>();
        for (Map.Entry<Slot, Double> entry : held.entrySet()) {
            Slot slot = entry.getKey();
            if (entry.getValue() == 0) {
                atZero.computeIfAbsent(slot.grid(), unused -> EnumSet.noneOf(Dof.class))
                        .add(slot.dof());
            } else {
                bulk.card("SPC", set, slot.grid(), 1 + slot.dof().index(), entry.getValue());
            }
        }
        Map<String, List<Long>> byDofs = new TreeMap<>();
        atZero.forEach((grid, dofs) -> byDofs.computeIfAbsent(BulkWriter.digits(dofs), unused -> new ArrayList<>())
                .add(grid));
        for (Map.Entry<String, List<Long>> group : byDofs.entrySet()) {
            bulk.card("SPC1", set, group.getKey(), group.getValue());
        }
    }
}
