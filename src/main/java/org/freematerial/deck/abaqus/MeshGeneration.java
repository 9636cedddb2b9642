package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Fields;
import org.freematerial.linalg.Vec;

/** The keywords that make nodes and elements from earlier ones. */
final class MeshGeneration {
    private MeshGeneration() {}

    /** *NGEN: nodes at equal steps between two others, on a straight line or a circle. */
    static void line(Keyword keyword, Part part) {
        String line = keyword.option("LINE", "L");
        if (!line.equals("L") && !line.equals("C")) {
            throw keyword.badOption("LINE", "a straight line or a circle");
        }
        Sets.Block set = part.nodeSets.open(keyword, "NSET");
        for (Fields row : keyword.rows()) {
            int first = row.id(0);
            int step = row.integer(2, 1);
            int span = row.id(1) - first;
            if (step == 0 || span % step != 0 || span / step < 1) {
                throw row.error("has a step that does not lead from the first node to the last", "Correct the step");
            }
            int intervals = span / step;
            ModelSize.checkGenerated((double) part.nodes.size() + intervals, "nodes", row.origin());
            Vec from = part.nodes.position(first, row);
            Vec to = part.nodes.position(row.id(1), row);
            DoubleFunction<Vec> curve = line.equals("C") ? arc(row, part, from, to) : straight(from, to);
            set.ids.add(first, row.id(1));
            for (int k = 1; k < intervals; k++) {
                put(part, set, row, first + (long) k * step, curve.apply((double) k / intervals));
            }
        }
    }

    private static DoubleFunction<Vec> straight(Vec from, Vec to) {
        return fraction -> from.plus(to.minus(from).times(fraction));
    }

    /** The centre is a node or a point. An arc of half a turn or more also gives its normal. */
    private static DoubleFunction<Vec> arc(Fields row, Part part, Vec from, Vec to) {
        Vec centre = row.integer(3, 0) > 0 ? part.nodes.position(row.id(3), row) : CardVectors.at(row, 4);
        Vec start = from.minus(centre);
        Vec end = to.minus(centre);
        Vec normal = CardVectors.unit(
                CardVectors.at(row, 7).length() > 0 ? CardVectors.at(row, 7) : start.cross(end), row.origin());
        double signed = Math.atan2(start.cross(end).dot(normal), start.dot(end));
        double angle = signed > 0 ? signed : signed + 2 * Math.PI;
        return fraction -> centre.plus(start.turned(normal, fraction * angle));
    }

    /** *NFILL: nodes between the members of two sets, with intervals that shrink by the bias. */
    static void fill(Keyword keyword, Part part) {
        double bias = keyword.has("BIAS") ? keyword.asField("BIAS").positive(0) : 1;
        for (Fields row : keyword.rows()) {
            int[] first = members(part, KeywordInput.unquoted(row.text(0)), row);
            int[] second = members(part, KeywordInput.unquoted(row.text(1)), row);
            int intervals = row.id(2);
            int lines = Math.min(first.length, second.length);
            ModelSize.checkGenerated(part.nodes.size() + (double) intervals * lines, "nodes", row.origin());
            Sets.Block set = part.nodeSets.open(keyword, "NSET");
            for (int n = 0; n < lines; n++) {
                DoubleFunction<Vec> line =
                        straight(part.nodes.position(first[n], row), part.nodes.position(second[n], row));
                set.ids.add(first[n], second[n]);
                for (int k = 1; k < intervals; k++) {
                    double fraction = bias == 1
                            ? (double) k / intervals
                            : (1 - Math.pow(bias, -k)) / (1 - Math.pow(bias, -intervals));
                    put(part, set, row, first[n] + (long) k * row.integer(3, 1), line.apply(fraction));
                }
            }
        }
    }

    /** *NCOPY, SHIFT: a translation, which is applied once, and a rotation, which each further copy repeats. */
    static void copy(Keyword keyword, Part part) {
        Fields shift = keyword.rows().isEmpty() ? keyword.asField("CHANGE NUMBER") : keyword.row(0);
        int[] old = members(part, keyword.value("OLD SET"), shift);
        long change = keyword.asField("CHANGE NUMBER").integer(0);
        int copies = keyword.has("MULTIPLE") ? keyword.asField("MULTIPLE").id(0) : 1;
        ModelSize.checkGenerated(
                part.nodes.size() + (double) copies * Math.max(1, old.length), "nodes", keyword.origin());
        Sets.Block set = part.nodeSets.open(keyword, "NEW SET");
        for (int k = 1; k <= copies; k++) {
            Frame motion = motion(keyword, k);
            for (int id : old) {
                put(part, set, shift, id + k * change, motion.point(part.nodes.position(id, shift)));
            }
        }
    }

    /** The motion in the data lines of *INSTANCE or *NCOPY: a shift, and then turns about the line through two points. */
    static Frame motion(Keyword keyword, int turns) {
        List<Fields> rows = keyword.rows();
        Frame motion = Frame.GLOBAL;
        for (Fields row : rows) {
            Vec point = CardVectors.at(row, 0);
            if (row.size() <= 3) {
                motion = motion.shifted(point);
            } else if (row.real(6, 0) != 0) {
                motion = motion.turned(
                        point,
                        CardVectors.unit(CardVectors.at(row, 3).minus(point), row.origin()),
                        turns * row.real(6));
            }
        }
        return motion;
    }

    /** *ELGEN: a block of elements from a master, with a count, a node step and an element step in each direction. */
    static void elements(Keyword keyword, Part part) {
        Sets.Block set = part.elementSets.open(keyword, "ELSET");
        for (Fields row : keyword.rows()) {
            int master = part.elementRow(row.id(0));
            if (master < 0) {
                throw Missing.thing(row.origin(), row.card(), "element", row.text(0));
            }
            int[] counts = IntStream.of(1, 4, 7)
                    .map(field -> Math.max(1, row.integer(field, 1)))
                    .toArray();
            double total = (double) counts[0] * counts[1] * counts[2];
            ModelSize.checkGenerated(part.elements.size() + total, "elements", row.origin());
            set.ids.add(row.id(0));
            for (int k = 1; k < (int) total; k++) {
                long nodeStep = 0;
                long id = row.id(0);
                for (int axis = 0, rest = k; axis < 3; rest /= counts[axis++]) {
                    nodeStep += (long) (rest % counts[axis]) * row.integer(3 * axis + 2, 1);
                    id += (long) (rest % counts[axis]) * row.integer(3 * axis + 3, 1);
                }
                int[] nodes = part.elements.nodes(master);
                for (int a = 0; a < nodes.length; a++) {
                    nodes[a] = checked(nodes[a] + nodeStep, row);
                }
                part.addElement(row.origin(), checked(id, row), part.elements.shape(master), nodes);
                set.ids.add((int) id);
            }
        }
    }

    private static int[] members(Part part, String label, Fields row) {
        return Arrays.stream(part.nodeSets.resolve(label, row.origin(), true))
                .mapToInt(id -> checked(id - part.offset, row))
                .toArray();
    }

    private static void put(Part part, Sets.Block set, Fields row, long id, Vec position) {
        part.nodes.put(row.origin(), checked(id, row), position);
        set.ids.add((int) id);
    }

    private static int checked(long id, Fields row) {
        if (id < 0 || id > Integer.MAX_VALUE) {
            throw row.error("generates the id " + id, "Keep ids between 0 and 2^31");
        }
        return (int) id;
    }
}
