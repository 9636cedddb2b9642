package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Link;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;

/** Interprets rigid elements, springs and point masses. Their components are in each grid's displacement system. */
final class Connectors {
    private final Context context;
    private final Numbering nodes;
    private final Attaching attaching;

    private Connectors(Context context, Attaching attaching) {
        this.context = context;
        this.nodes = context.nodes();
        this.attaching = attaching;
    }

    static Attaching read(Context context) {
        Bulk bulk = context.bulk();
        Connectors connectors = new Connectors(context, new Attaching());
        connectors.turnGrids(bulk.grids);
        bulk.cards("RBE2").forEach(connectors::rigid);
        bulk.cards("RBAR").forEach(connectors::bar);
        bulk.cards("RBE3").forEach(connectors::distributing);
        Map<Integer, Fields> bushings = bulk.byId(Set.of("PBUSH"));
        bulk.cards("CBUSH").forEach(card -> connectors.bushing(card, property(card, bushings)));
        Map<Integer, Double> stiffness = new HashMap<>();
        for (Fields card : bulk.cards("PELAS")) {
            IntStream.of(1, 5)
                    .filter(at -> !card.isBlank(at))
                    .forEach(at -> stiffness.put(card.id(at), card.real(at + 1)));
        }
        bulk.cards("CELAS1").forEach(card -> connectors.spring(card, property(card, stiffness)));
        bulk.cards("CELAS2").forEach(card -> connectors.spring(card, card.real(2)));
        bulk.cards("CELAS3").forEach(card -> connectors.scalarSpring(card, property(card, stiffness)));
        bulk.cards("CELAS4").forEach(card -> connectors.scalarSpring(card, card.real(2)));
        Map<Integer, Fields> axials = bulk.byId(Set.of("PBUSH1D"));
        bulk.cards("CBUSH1D").forEach(card -> connectors.axial(card, property(card, axials)));
        bulk.cards("RROD").forEach(connectors::rod);
        bulk.cards("RBAR1").forEach(connectors::plainBar);
        bulk.cards("RBE1").forEach(connectors::body);
        bulk.cards("CONM2").forEach(connectors::mass);

        return connectors.attaching;
    }

    private static <T> T property(Fields card, Map<Integer, T> properties) {
        int id = card.integer(2, card.id(1));
        T property = properties.get(id);
        if (property == null) {
            throw Missing.thing(card.origin(), card.card(), "property", Integer.toString(id));
        }
        return property;
    }

    private void turnGrids(Grids grids) {
        for (int row = 0; row < grids.size(); row++) {
            if (grids.displacementSystem(row) != 0) {
                int node = context.mesh().findNode(grids.id(row));
                Frame system = context.systems().frame(grids.displacementSystem(row), grids.origin(row));
                attaching.turn(grids.origin(row), node, system.at(MeshGeometry.position(context.mesh(), node)));
            }
        }
    }

    /** A list of grids ends at a real number, or at a word that begins another part of the card. */
    private static int endOfGrids(Fields card, int from) {
        int field = from;
        while (field < card.size()
                && (card.isBlank(field)
                        || card.isInteger(field)
                        || Set.of("THRU", "BY").contains(card.word(field)))) {
            field++;
        }
        return field;
    }

    private void rigid(Fields card) {
        int end = endOfGrids(card, 4);
        IntStream.range(end, card.size()).filter(card::isInteger).findFirst().ifPresent(field -> {
            throw card.expected(end, "a grid");
        });
        if (card.real(end, 0) != 0 && context.expanding()) {
            context.findings().noteFirst("Rigid elements do not expand, as by default in Nastran", card.origin());
        }
        int[] dependent = nodes.list(card, 4, end, true);
        attaching.add(
                new Link.Rigid(card.origin(), nodes.one(card, 2), dependent, Dofs.toSet(Numbering.dofs(card, 3))));
    }

    private void bar(Fields card) {
        for (int end = 0; end < 2; end++) {
            if (Numbering.dofs(card, 4 + end) == Dofs.ALL) {
                int dependent = card.isBlank(7 - end) ? Dofs.ALL : Numbering.dofs(card, 7 - end);
                int[] other = {nodes.one(card, 3 - end)};
                attaching.add(new Link.Rigid(card.origin(), nodes.one(card, 2 + end), other, Dofs.toSet(dependent)));
                return;
            }
        }
        List<Term> independent = new ArrayList<>();
        List<Term> dependent = new ArrayList<>();
        for (int end = 0; end < 2; end++) {
            int free = Numbering.dofs(card, 4 + end);
            addDofs(independent, card, 2 + end, free);
            addDofs(
                    dependent,
                    card,
                    2 + end,
                    card.isBlank(6) && card.isBlank(7) ? Dofs.ALL & ~free : Numbering.dofs(card, 6 + end));
        }
        RigidBodies.join(context, attaching, card, independent, dependent);
    }

    private void plainBar(Fields card) {
        int[] other = {nodes.one(card, 3)};
        attaching.add(new Link.Rigid(
                card.origin(),
                nodes.one(card, 2),
                other,
                Dofs.toSet(card.isBlank(4) ? Dofs.ALL : Numbering.dofs(card, 4))));
    }

    /** RBE1 lists pairs of a grid and its components: the independent ones, and after UM the dependent ones. */
    private void body(Fields card) {
        List<Term> independent = new ArrayList<>();
        List<Term> dependent = new ArrayList<>();
        List<Term> present = independent;
        for (int field = 2; field < card.size(); field++) {
            if (card.word(field).equals("UM")) {
                present = dependent;
            } else if (card.isInteger(field)) {
                addDofs(present, card, field, Numbering.dofs(card, field + 1));
                field++;
            }
        }
        RigidBodies.join(context, attaching, card, independent, dependent);
    }

    private void addDofs(List<Term> terms, Fields card, int gridField, int dofs) {
        Dofs.toSet(dofs).forEach(dof -> terms.add(new Term(nodes.one(card, gridField), dof, 1)));
    }

    /** RROD keeps the distance of two grids. */
    private void rod(Fields card) {
        int dependent = card.integer(4, 0) == 0 ? 3 : 2;
        attaching.equate(
                card.origin(),
                CardVectors.unit(context.span(card, 2), card.origin()),
                new int[] {nodes.one(card, dependent), nodes.one(card, 5 - dependent)},
                1,
                -1);
    }

    /** CBUSH1D acts along the x axis of a system, or else along the line of its grids. */
    private void axial(Fields card, Fields property) {
        if (IntStream.range(9, property.size())
                .anyMatch(field -> Set.of("SPRING", "GENER").contains(property.word(field)))) {
            context.leaveOut(property, " with a nonlinear spring");
        }
        Vec axis = card.isBlank(5)
                ? CardVectors.unit(context.span(card, 3), card.origin())
                : context.systems().in(card, 5).at(context.position(card, 3)).x();
        List<Term> terms = new ArrayList<>(attaching.along(nodes.one(card, 3), axis, false));
        if (card.integer(4, 0) != 0) {
            terms.addAll(attaching.along(nodes.one(card, 4), axis.times(-1), false));
        }
        attaching.add(new Spring.Scalar(card.origin(), property.real(2, 0), terms));
    }

    private void scalarSpring(Fields card, double stiffness) {
        List<Term> terms = IntStream.of(3, 4)
                .filter(field -> card.integer(field, 0) != 0)
                .mapToObj(field -> new Term(nodes.one(card, field), Dof.of(0), 7 - 2 * field))
                .toList();
        attaching.add(new Spring.Scalar(card.origin(), stiffness, terms));
    }

    /** UM only chooses which dofs the same equations are solved for, and ALPHA is for thermal loads. */
    private void distributing(Fields card) {
        List<Link.Group> groups = new ArrayList<>();
        int at = 5;
        while (at < card.size() && !Set.of("UM", "ALPHA").contains(card.word(at))) {
            double weight = card.real(at);
            do {
                at++;
            } while (at < card.size() && card.isBlank(at));
            int end = endOfGrids(card, at + 1);
            int[] members = nodes.list(card, at + 1, end, true);
            double[] weights = new double[members.length];
            Arrays.fill(weights, weight);
            groups.add(new Link.Group(members, weights, Dofs.toSet(Numbering.dofs(card, at))));
            at = end;
        }
        attaching.add(
                new Link.Distributing(card.origin(), nodes.one(card, 3), Dofs.toSet(Numbering.dofs(card, 4)), groups));
    }

    private void bushing(Fields card, Fields property) {
        double[] stiffness = new double[6];
        for (int flag = 2; flag < property.size(); flag += CardReader.PER_LINE) {
            int first = flag + 1;
            if (property.word(flag).equals("K")) {
                Arrays.setAll(stiffness, k -> property.real(first + k, 0));
            } else if (!Set.of("B", "GE", "RCV", "T", "").contains(property.word(flag))) {
                String name = Words.shown(property.word(flag));
                context.findings().unsupported("PBUSH", property.origin(), "the line " + name + " of PBUSH");
            }
        }
        int first = nodes.one(card, 3);
        int second = card.integer(4, 0) == 0 ? Spring.GROUND : nodes.one(card, 4);
        Vec start = context.position(card, 3);
        Vec span = second == Spring.GROUND ? Vec.ZERO : context.span(card, 3);
        Vec offset = card.integer(10, -1) < 0 ? span.times(card.real(9, 0.5)) : context.vector(card, 10, 11, start);
        double[] axes = bushingAxes(card, start, span).axes();
        attaching.add(new Spring.Bushing(
                card.origin(), first, second, start.plus(offset).toArray(), axes, stiffness));
    }

    /** Those of a system, or x from the first grid to the second and y towards a third grid or along a vector. */
    private Frame bushingAxes(Fields card, Vec start, Vec span) {
        if (!card.isBlank(8)) {
            return context.systems().in(card, 8).at(start);
        }
        Vec towardsY = card.isInteger(5) && card.isBlank(6) && card.isBlank(7)
                ? context.position(card, 5).minus(start)
                : attaching.axes(nodes.one(card, 3)).direction(CardVectors.at(card, 5));
        if (towardsY.length() == 0) {
            towardsY = Frame.about(Frame.Kind.RECTANGULAR, start, span, card.origin())
                    .x();
        }
        return Frame.ofXY(start, span, towardsY, card.origin());
    }

    private void spring(Fields card, double stiffness) {
        List<Term> terms = IntStream.of(3, 5)
                .filter(field -> card.integer(field, 0) != 0)
                .mapToObj(field -> context.term(card, field, field + 1, 4 - field))
                .toList();
        attaching.add(new Spring.Scalar(card.origin(), stiffness, terms));
    }

    /** With the system -1, the card gives the centre itself. Its products of inertia have the opposite sign to a tensor's. */
    private void mass(Fields card) {
        Vec grid = context.position(card, 2);
        boolean absolute = card.integer(3, 0) == -1;
        Frame axes = absolute ? Frame.GLOBAL : context.systems().in(card, 3).at(grid);
        Vec offset = absolute ? CardVectors.at(card, 5).minus(grid) : axes.direction(CardVectors.at(card, 5));
        int[] fields = {9, 10, 12, 10, 11, 13, 12, 13, 14};
        double[] inertia = new double[9];
        Arrays.setAll(inertia, k -> (k % 4 == 0 ? 1 : -1) * context.massScale() * card.real(fields[k], 0));
        attaching.add(new PointMass(
                card.origin(),
                nodes.one(card, 2),
                context.massScale() * card.real(4, 0),
                offset.toArray(),
                axes.tensor(inertia)));
    }
}
