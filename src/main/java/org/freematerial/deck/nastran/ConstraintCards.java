package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Fixity;
import org.freematerial.deck.text.Fields;
import org.freematerial.fem.Link;
import org.freematerial.fem.Term;
import org.freematerial.mesh.Region;

/** Interprets the single-point and multi-point constraints that a subcase selects. */
final class ConstraintCards {
    private final Context context;
    private final Map<Integer, List<Fields>> singlePoint;
    private final Map<Integer, List<Fields>> multiPoint;

    ConstraintCards(Context context) {
        this.context = context;
        this.singlePoint = context.bulk().sets(Set.of("SPC", "SPC1", "SPCADD"));
        this.multiPoint = context.bulk().sets(Set.of("MPC", "MPCADD"));
    }

    /** The supports of the GRID cards, and of the set that a choice names. */
    Fixity fixity(Optional<CaseControl.Choice> choice) {
        return fixity(choice.map(chosen -> CardSets.members(singlePoint, chosen.fields()))
                .orElse(List.of()));
    }

    /** Every support in the deck, for bulk data that nothing selects from. */
    Fixity everySupport() {
        return fixity(everyMember(singlePoint));
    }

    List<Link> equations(Optional<CaseControl.Choice> choice) {
        return equations(choice.map(chosen -> CardSets.members(multiPoint, chosen.fields()))
                .orElse(List.of()));
    }

    List<Link> everyEquation() {
        return equations(everyMember(multiPoint));
    }

    /** Without case control, several sets could be meant together or as alternatives. */
    private List<Fields> everyMember(Map<Integer, List<Fields>> sets) {
        List<Fields> members = sets.values().stream()
                .flatMap(List::stream)
                .filter(card -> !CardSets.isUnion(card))
                .toList();
        List<Integer> outermost = CardSets.outermost(
                sets, card -> CardSets.isUnion(card) ? IntStream.range(2, card.size()) : IntStream.empty());
        if (outermost.size() > 1) {
            String name = members.get(0).card().substring(0, 3);
            context.findings()
                    .unsupported(
                            name,
                            members.get(0).origin(),
                            "more than one " + name + " set without case control",
                            "all of them hold");
        }
        return members;
    }

    private Fixity fixity(List<Fields> cards) {
        Fixity fixity = new Fixity(context.mesh());
        Grids grids = context.bulk().grids;
        for (int row = 0; row < grids.size(); row++) {
            if (grids.held(row) != 0) {
                fixity.hold(context.mesh().findNode(grids.id(row)), grids.held(row), grids.origin(row));
            }
        }
        for (Fields card : cards) {
            if (card.card().equals("SPC1")) {
                hold(fixity, card, context.nodes().list(card, 3, card.size(), true), 2, 0);
                continue;
            }
            for (int grid = 2; grid <= (card.isBlank(5) ? 2 : 5); grid += 3) {
                hold(fixity, card, grids(card, grid), grid + 1, card.real(grid + 2, 0));
            }
        }
        return fixity;
    }

    /** OptiStruct's flag GSET makes the id that of a set. */
    private int[] grids(Fields card, int field) {
        if (!card.word(9).equals("GSET")) {
            card.requireAtMost(8);
            return new int[] {context.nodes().one(card, field)};
        }
        return new Region.Named("SET-" + card.text(field)).nodes(context.mesh(), card.origin());
    }

    private void hold(Fixity fixity, Fields card, int[] nodes, int componentField, double value) {
        for (int node : nodes) {
            int dofs = context.dofs(card, componentField, node);
            fixity.hold(node, dofs, card.origin());
            if (value != 0) {
                fixity.move(node, dofs, value);
            }
        }
    }

    /** The dofs of every SUPORT, and of the SUPORT1 set that a choice names. */
    Fixity reference(Optional<CaseControl.Choice> choice) {
        Fixity fixity = new Fixity(context.mesh());
        List<Fields> cards = new ArrayList<>(context.bulk().cards("SUPORT"));
        choice.ifPresent(
                chosen -> cards.addAll(CardSets.members(context.bulk().sets(Set.of("SUPORT1")), chosen.fields())));
        for (Fields card : cards) {
            for (int field = card.card().equals("SUPORT") ? 1 : 2; field < card.size(); field += 2) {
                if (!card.isBlank(field)) {
                    hold(fixity, card, new int[] {context.nodes().one(card, field)}, field + 1, 0);
                }
            }
        }
        return fixity;
    }

    /** Each line of an MPC holds two terms, in its fields 3 to 8. */
    private List<Link> equations(List<Fields> cards) {
        List<Link> equations = new ArrayList<>();
        for (Fields card : cards) {
            List<Term> terms = IntStream.range(2, card.size())
                    .filter(field -> (field % CardReader.PER_LINE == 2 || field % CardReader.PER_LINE == 5)
                            && !card.isBlank(field))
                    .mapToObj(field -> context.term(card, field, field + 1, card.real(field + 2, 0)))
                    .toList();
            equations.add(new Link.Equation(card.origin(), terms));
        }
        return equations;
    }
}
