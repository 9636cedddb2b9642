package org.freematerial.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.linalg.Vec;

/** The elements beside the mesh as they are drawn: a beam or a rod is a round bar, and a panel or a shell a polygon. */
final class DrawnMembers {
    /** A bar has its section's area, but is no thinner and no thicker than these parts of the model's diagonal. */
    private static final double THINNEST = 1 / 400.0;

    private static final double THICKEST = 1 / 60.0;

    /**
     * One member.
     *
     * @param points its corners; for a beam, the ends of its offsets
     * @param area of a bar's section
     */
    record Drawn(int[] nodes, List<Vec> points, double area) {
        Vec centre() {
            return points.stream().reduce(Vec.ZERO, Vec::plus).times(1.0 / points.size());
        }

        double radius(double diagonal) {
            return Math.max(THINNEST * diagonal, Math.min(THICKEST * diagonal, Math.sqrt(area / Math.PI)));
        }
    }

    private final List<Drawn> all = new ArrayList<>();

    DrawnMembers(Model model) {
        double[] xyz = model.mesh().coordinates();
        for (Member member : model.attachments().members()) {
            int corners = member instanceof Member.Shell shell ? shell.type().corners() : member.nodes().length;
            int[] nodes = Arrays.copyOf(member.nodes(), corners);
            List<Vec> points =
                    Arrays.stream(nodes).mapToObj(node -> Vec.at(xyz, node)).toList();
            if (member instanceof Member.Beam beam) {
                List<Vec> ends = List.of(
                        points.get(0).plus(Vec.at(beam.first().offset(), 0)),
                        points.get(1).plus(Vec.at(beam.second().offset(), 0)));
                all.add(new Drawn(nodes, ends, beam.profile().area()));
            } else {
                all.add(new Drawn(nodes, points, member instanceof Member.Rod rod ? rod.area() : 0));
            }
        }
    }

    /** In the model's order. */
    List<Drawn> all() {
        return all;
    }

    /** The corners of one member after those of the other. */
    Stream<Vec> points() {
        return all.stream().flatMap(member -> member.points().stream());
    }

    /** The node of each of the {@link #points}. */
    int[] nodes() {
        return all.stream()
                .flatMapToInt(member -> Arrays.stream(member.nodes()))
                .toArray();
    }

    /** The member of each of the {@link #points}. */
    int[] owners() {
        return IntStream.range(0, all.size())
                .flatMap(index -> Arrays.stream(all.get(index).nodes()).map(node -> index))
                .toArray();
    }
}
