package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.FaceElement;
import org.freematerial.deck.draft.Shares;
import org.freematerial.deck.draft.Taper;
import org.freematerial.deck.text.Fields;

/** What keywords add to the sections: thicknesses at nodes, and non-structural mass. */
final class Extras {
    private final Assembly assembly;
    private final Map<Integer, Fields> thicknesses = new HashMap<>();
    private final Map<Long, Double> masses = new HashMap<>();

    Extras(Assembly assembly) {
        this.assembly = assembly;
        for (Part.Card card : assembly.cards("NODAL THICKNESS")) {
            for (Fields row : card.keyword().rows()) {
                Arrays.stream(assembly.nodes(card.part(), row, 0)).forEach(node -> thicknesses.put(node, row));
            }
        }
        for (Part.Card card : assembly.cards("NONSTRUCTURAL MASS")) {
            Keyword keyword = card.keyword();
            int dimension = List.of("MASSPERLENGTH", "MASSPERAREA").indexOf(keyword.option("UNITS", "")) + 1;
            for (long id : assembly.elementIds(card)) {
                ElementShape shape = assembly.root().element(id).shape();
                if (dimension > 0
                        && shape.dimension() == dimension
                        && !shape.name().startsWith("CP")) {
                    masses.merge(id, keyword.row(0).real(0), Double::sum);
                } else {
                    keyword.leaveOut(assembly.findings(), " other than by the area of shells or the length of beams");
                }
            }
        }
    }

    /** For a unit of an element's area or length. */
    double mass(long id) {
        return masses.getOrDefault(id, 0.0);
    }

    /** The mean over a shell or plane element. */
    double thickness(FaceElement sheet, Keyword section) {
        double[] shares = Shares.ofFace(sheet.mesh(), sheet.nodes());
        return mean(sheet.nodes(), shares, 1, section);
    }

    /** The mean over a beam of the first or second thickness. */
    double thickness(int[] ends, int which, Keyword section) {
        return mean(ends, new double[] {1, 1}, which, section);
    }

    private double mean(int[] nodes, double[] shares, int field, Keyword section) {
        double[] values = new double[nodes.length];
        for (int a = 0; a < nodes.length; a++) {
            Fields row = thicknesses.get(nodes[a]);
            if (row == null) {
                throw section.error(
                        "has NODAL THICKNESS, and " + assembly.mesh().describeNode(nodes[a]) + " has none",
                        "Give it one under *NODAL THICKNESS");
            }
            values[a] = row.positive(row.isBlank(field) ? 1 : field);
        }
        if (Arrays.stream(values).allMatch(value -> value == values[0])) {
            return values[0];
        }
        Taper.note(assembly.findings(), values, section.origin());
        return IntStream.range(0, values.length)
                        .mapToDouble(a -> values[a] * shares[a])
                        .sum()
                / Arrays.stream(shares).sum();
    }
}
