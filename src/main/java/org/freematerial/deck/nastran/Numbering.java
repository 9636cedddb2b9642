package org.freematerial.deck.nastran;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.draft.Units;
import org.freematerial.deck.text.Fields;
import org.freematerial.mesh.Mesh;

/** From the ids in a card's fields to the numbers of nodes, of elements or of {@link Units}. */
final class Numbering {
    private final String noun;
    private final int count;
    private final IntUnaryOperator find;
    private final IntUnaryOperator idOf;

    private Numbering(String noun, int count, IntUnaryOperator find, IntUnaryOperator idOf) {
        this.noun = noun;
        this.count = count;
        this.find = find;
        this.idOf = idOf;
    }

    static Numbering ofNodes(Mesh mesh) {
        return new Numbering("node", mesh.nodes(), mesh::findNode, node -> (int) mesh.nodeId(node));
    }

    static Numbering ofElements(Mesh mesh) {
        return new Numbering("element", mesh.elements(), mesh::findElement, e -> (int) mesh.elementId(e));
    }

    static Numbering ofUnits(Mesh mesh, Units units) {
        return new Numbering(
                "element", units.size(), id -> units.of(id).findFirst().orElse(-1), unit ->
                        (int) (units.isMember(unit) ? units.member(unit).id() : mesh.elementId(unit)));
    }

    /** The {@link Dofs} in a field of components, such as 123; none when it is blank or zero. */
    static int dofs(Fields card, int field) {
        String digits = card.text(field).equals("0") ? "" : card.word(field);
        if (!digits.chars().allMatch(digit -> digit >= '1' && digit <= '6')) {
            throw card.expected(field, "a list of components from 1 to 6");
        }
        return Dofs.of(digits);
    }

    int one(Fields card, int field) {
        int number = find.applyAsInt(card.id(field));
        if (number < 0) {
            throw Missing.thing(card.origin(), card.card(), noun, card.text(field));
        }
        return number;
    }

    /**
     * The ids in a stretch of fields, with "a THRU b" and "a THRU b BY n". Blank fields and gaps in a range are passed over.
     *
     * @param strict whether a single id that is not defined is a fault
     */
    int[] list(Fields card, int from, int to, boolean strict) {
        int[] fields =
                IntStream.range(from, to).filter(field -> !card.isBlank(field)).toArray();
        IntArrayList numbers = new IntArrayList();
        for (int k = 0; k < fields.length; k++) {
            if (isWord(card, fields, k + 1, "THRU")) {
                boolean stepped = isWord(card, fields, k + 3, "BY");
                int step = stepped ? Math.max(1, card.id(fields[k + 4])) : 1;
                range(card.id(fields[k]), card.id(fields[k + 2]), step).forEach(numbers::add);
                ModelSize.checkCount(numbers.size(), noun + "s in one list", card.origin());
                k += stepped ? 4 : 2;
            } else if (strict || find.applyAsInt(card.id(fields[k])) >= 0) {
                numbers.add(one(card, fields[k]));
            }
        }
        return numbers.toArray();
    }

    /** Whether an id is in such a stretch of fields, whether or not anything has that id. */
    static IntPredicate listed(Fields card, int from, int to) {
        int[] fields =
                IntStream.range(from, to).filter(field -> !card.isBlank(field)).toArray();
        Set<Integer> singles = new HashSet<>();
        List<int[]> ranges = new ArrayList<>();
        for (int k = 0; k < fields.length; k++) {
            if (isWord(card, fields, k + 1, "THRU")) {
                boolean stepped = isWord(card, fields, k + 3, "BY");
                ranges.add(new int[] {
                    card.id(fields[k]), card.id(fields[k + 2]), stepped ? Math.max(1, card.id(fields[k + 4])) : 1
                });
                k += stepped ? 4 : 2;
            } else {
                singles.add(card.id(fields[k]));
            }
        }
        return id -> singles.contains(id)
                || ranges.stream()
                        .anyMatch(range -> id >= range[0] && id <= range[1] && (id - range[0]) % range[2] == 0);
    }

    private static boolean isWord(Fields card, int[] fields, int at, String word) {
        return at + 1 < fields.length
                && !card.isInteger(fields[at])
                && card.word(fields[at]).equals(word);
    }

    /** Walks the range or the mesh, whichever is shorter. */
    IntStream range(int first, int last, int step) {
        int low = Math.min(first, last);
        int high = Math.max(first, last);
        IntStream numbers = high - low < count
                ? IntStream.rangeClosed(low, high).map(find).filter(number -> number >= 0)
                : IntStream.range(0, count);
        return numbers.filter(number -> {
            int id = idOf.applyAsInt(number);
            return id >= low && id <= high && (id - first) % step == 0;
        });
    }
}
