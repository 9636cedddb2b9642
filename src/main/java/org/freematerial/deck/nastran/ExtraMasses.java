package org.freematerial.deck.nastran;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Shares;
import org.freematerial.deck.text.Fields;

/** The non-structural mass that the case control selects with NSM, for a unit of each element's area or length. */
final class ExtraMasses {
    private final Context context;
    private final ElementTable table;
    private final Map<Integer, Double> ofRow = new HashMap<>();

    ExtraMasses(Context context, Optional<CaseControl.Choice> choice) {
        this.context = context;
        this.table = context.bulk().elements;
        Map<Integer, List<Fields>> sets = context.bulk().sets(Set.of("NSM", "NSM1", "NSML", "NSML1", "NSMADD"));
        for (Fields card :
                choice.map(chosen -> CardSets.members(sets, chosen.fields())).orElse(List.of())) {
            if (card.card().endsWith("1")) {
                add(
                        card,
                        card.real(3),
                        card.word(4).equals("ALL") ? id -> true : Numbering.listed(card, 4, card.size()));
                continue;
            }
            for (int field = 3; field < card.size(); field += 2) {
                int only = card.integer(field, 0);
                if (only != 0) {
                    add(card, card.real(field + 1), id -> id == only);
                }
            }
        }
    }

    double on(int row) {
        return ofRow.isEmpty() ? 0 : ofRow.getOrDefault(row, 0.0);
    }

    /** NSML and NSML1 give a total, which is spread evenly. */
    private void add(Fields card, double value, IntPredicate listed) {
        String type = card.word(2);
        Map<Integer, Fields> properties = context.bulk().byId(CardNames.PROPERTIES);
        int[] rows = IntStream.range(0, table.size())
                .filter(row -> table.shape(row).dimension() < 3)
                .filter(row -> {
                    if (type.startsWith("ELEM") || type.equals("CONROD")) {
                        return listed.test(table.id(row))
                                && (type.startsWith("ELEM")
                                        || table.shape(row).name().equals(type));
                    }
                    Fields property = properties.get(context.bulk().property(row));
                    return property != null && property.card().startsWith(type) && listed.test(property.id(1));
                })
                .toArray();
        if (rows.length == 0) {
            throw card.error("names no shell, panel, beam or rod", "Correct its type or its ids");
        }
        double measure = card.card().startsWith("NSML")
                ? Arrays.stream(rows).mapToDouble(this::measure).sum()
                : 1;
        Arrays.stream(rows).forEach(row -> ofRow.merge(row, context.massScale() * value / measure, Double::sum));
    }

    private double measure(int row) {
        int[] nodes = table.nodesIn(context.mesh(), row, 0);
        return table.shape(row).dimension() == 1
                ? 2 * Shares.ofEdge(context.mesh(), nodes)[0]
                : Arrays.stream(Shares.ofFace(context.mesh(), nodes)).sum();
    }
}
