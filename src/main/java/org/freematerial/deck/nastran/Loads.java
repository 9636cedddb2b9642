package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Fixity;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Fields;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Load;
import org.freematerial.fem.Model;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Region;

/** Interprets the sets of static loads. */
final class Loads {
    private static final double[] NONE = new double[3];

    private final Context context;
    private final Pressures pressures;
    private final Map<Integer, List<Fields>> sets;
    private long visits;

    Loads(Context context, Model model) {
        this.context = context;
        this.pressures = new Pressures(context, model.kind());
        this.sets = context.bulk().sets(CardNames.LOADS);
    }

    /** For bulk data without case control: a choice of each set that no LOAD card combines. */
    List<CaseControl.Choice> outermost() {
        return CardSets.outermost(sets, Loads::combinedFields).stream()
                .map(id -> new CaseControl.Choice(
                        Objects.requireNonNull(sets.get(id)).get(0).origin(), "LOAD", id.toString()))
                .toList();
    }

    private static IntStream combinedFields(Fields card) {
        return card.card().startsWith("LOAD")
                ? IntStream.iterate(4, field -> field < card.size(), field -> field + 2)
                        .filter(field -> !card.isBlank(field))
                : IntStream.empty();
    }

    /** The loads of the set that a choice names, times a factor, and those on mass times another. Its motions go to the supports. */
    List<Load> of(CaseControl.Choice choice, double scale, double onMass, Fixity fixity) {
        Target target = new Target(new ArrayList<>(), onMass, fixity, new Fixity(context.mesh()));
        if (choice.fields().id(0) != 0) {
            add(choice.fields(), 0, scale, target, 0);
        }
        return target.loads();
    }

    /** What a set's cards add to. SPCD replaces the values of the supports, and adds to what another SPCD gave. */
    private record Target(List<Load> loads, double onMass, Fixity fixity, Fixity prescribed) {}

    private void prescribe(Fields card, double scale, Target target) {
        for (int field = 2; field <= (card.isBlank(5) ? 2 : 5); field += 3) {
            int node = context.nodes().one(card, field);
            int dofs = context.dofs(card, field + 1, node);
            if ((dofs & ~target.fixity().held(node)) != 0) {
                context.findings().noteFirst("SPCD holds a dof that no SPC lists", card.origin());
            }
            target.fixity().hold(node, dofs, card.origin());
            for (Dof dof : Dofs.toSet(dofs)) {
                double value = target.prescribed().motion(node, dof.index()) + scale * card.real(field + 2, 0);
                target.prescribed().move(node, 1 << dof.index(), value);
                target.fixity().move(node, 1 << dof.index(), value);
            }
        }
    }

    /** SLOAD has pairs of a point and a value for its first component. DAREA has the component between them. */
    private void onComponents(Fields card, double scale, List<Load> loads) {
        int step = card.card().equals("SLOAD") ? 2 : 3;
        for (int field = 2; field < card.size(); field += step) {
            if (card.isBlank(field)) {
                continue;
            }
            int node = context.nodes().one(card, field);
            int dof = step == 2
                    ? 0
                    : context.term(card, field, field + 1, 1).dof().index();
            double[] value = context.axes(node)
                    .axis(dof % 3)
                    .times(scale * card.real(field + step - 1))
                    .toArray();
            loads.add(new Load(
                    card.origin(),
                    Region.ofNodes(node),
                    dof < 3 ? new Load.Nodal(value, NONE) : new Load.Nodal(NONE, value)));
        }
    }

    private void add(Fields user, int field, double scale, Target target, int depth) {
        List<Load> loads = target.loads();
        double onMass = target.onMass();
        ModelSize.checkNesting(depth, "LOAD cards", user.origin());
        List<Fields> cards = CardSets.named(sets, user, field);
        visits += cards.size();
        ModelSize.checkCount((double) visits, "loads", user.origin());
        for (Fields card : scale == 0 ? List.<Fields>of() : cards) {
            switch (card.card()) {
                case "LOAD", "LOADADD" ->
                    combinedFields(card)
                            .forEach(inner ->
                                    add(card, inner, scale * card.real(2) * card.real(inner - 1), target, depth + 1));
                case "FORCE", "FORCE1", "FORCE2", "MOMENT", "MOMENT1", "MOMENT2" ->
                    loads.add(concentrated(card, scale));
                case "PLOAD" -> pressures.onGrids(card, scale, loads);
                case "PLOAD2" -> pressures.onShells(card, scale, loads);
                case "PLOAD4" -> pressures.onFaces(card, scale, loads);
                case "GRAV" -> {
                    if (IntStream.range(9, card.size()).anyMatch(k -> card.real(k, 0) != 0)) {
                        context.findings()
                                .unsupported(
                                        "GRAV", card.origin(), "a continuation of GRAV", "only its first line acts");
                    }
                    double[] acceleration = rectangular(card, 2, 4)
                            .times(scale * onMass * card.real(3))
                            .toArray();
                    loads.add(new Load(card.origin(), Region.ALL, new Load.Gravity(acceleration)));
                }
                case "RFORCE" -> loads.add(centrifugal(card, scale * onMass));
                case "SPCD" -> prescribe(card, scale, target);
                case "PLOAD1" -> pressures.onLine(card, scale, loads);
                case "SLOAD", "DAREA" -> onComponents(card, scale, loads);
                default -> context.leaveOut(card, "");
            }
        }
    }

    /** FORCE gives a vector of any length; FORCE1 a direction between two grids; FORCE2 the normal of two such. */
    private Load concentrated(Fields card, double scale) {
        Vec vector;
        if (card.card().endsWith("1") || card.card().endsWith("2")) {
            Vec direction = card.card().endsWith("1")
                    ? context.span(card, 4)
                    : context.span(card, 4).cross(context.span(card, 6));
            vector = CardVectors.unit(direction, card.origin()).times(card.real(3));
        } else {
            vector = context.vector(card, 3, 5, context.position(card, 2)).times(card.real(4));
        }
        card.requireAtMost(9);
        double[] value = vector.times(scale).toArray();
        return new Load(
                card.origin(),
                Region.ofNodes(context.nodes().one(card, 2)),
                card.card().startsWith("FORCE") ? new Load.Nodal(value, NONE) : new Load.Nodal(NONE, value));
    }

    /** A vector that belongs to no point has its components along the axes, even of a curved system. */
    private Vec rectangular(Fields card, int systemField, int firstComponent) {
        return context.systems().in(card, systemField).direction(CardVectors.at(card, firstComponent));
    }

    /** The card gives revolutions in a unit of time. */
    private Load centrifugal(Fields card, double scale) {
        if (card.real(9, 0) != 0) {
            context.findings().unsupported("RACC", card.origin(), "an angular acceleration (RACC) on RFORCE");
        }
        if (card.integer(11, 0) != 0 || card.integer(10, 0) > 0) {
            context.findings()
                    .unsupported("IDRF", card.origin(), "RFORCE on a part of the model (IDRF)", "it acts on the whole");
        }
        Vec point = card.integer(2, 0) == 0 ? Vec.ZERO : context.position(card, 2);
        Vec axis = rectangular(card, 3, 5);
        double speed = 2 * Math.PI * card.real(4, 0) * axis.length();
        return new Load(
                card.origin(),
                Region.ALL,
                new Load.Centrifugal(point.toArray(), axis.toArray(), scale * speed * speed));
    }
}
