package org.freematerial.deck.nastran;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;

/** Scalar points are nodes at the origin, whose one dof is the first. Scalar elements may use them without an SPOINT. */
final class ScalarPoints {
    private ScalarPoints() {}

    static Map<Integer, Origin> of(Bulk bulk) {
        Map<Integer, Origin> points = new TreeMap<>();
        for (Fields card : bulk.cards("SPOINT")) {
            for (int field = 1; field < card.size(); field++) {
                if (card.word(field).equals("THRU")) {
                    ModelSize.checkGenerated(
                            (double) points.size() + card.id(field + 1) - card.id(field - 1),
                            "scalar points",
                            card.origin());
                    IntStream.range(card.id(field - 1), card.id(field + 1))
                            .forEach(id -> points.put(id, card.origin()));
                } else if (!card.isBlank(field)) {
                    points.put(card.id(field), card.origin());
                }
            }
        }
        for (String name : List.of("CELAS1", "CELAS2", "CELAS3", "CELAS4")) {
            boolean components = name.endsWith("1") || name.endsWith("2");
            for (Fields card : bulk.cards(name)) {
                IntStream.of(3, components ? 5 : 4)
                        .filter(field ->
                                card.integer(field, 0) != 0 && (!components || card.integer(field + 1, 0) == 0))
                        .forEach(field -> points.putIfAbsent(card.id(field), card.origin()));
            }
        }
        IntStream.range(0, points.isEmpty() ? 0 : bulk.grids.size()).forEach(row -> points.remove(bulk.grids.id(row)));
        return points;
    }
}
