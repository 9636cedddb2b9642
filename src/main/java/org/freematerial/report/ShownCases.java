package org.freematerial.report;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.design.Field;
import org.freematerial.method.Solution;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.result.Run;

/** Chooses the load cases that get pictures of their own: all that fit in the page, and otherwise those that govern. */
final class ShownCases {
    /** Half of what a page may hold, which leaves the rest to the mesh. */
    private static final long MOST_BYTES = 8_000_000;

    /** So many are shown even if the mesh must be coarsened for them. */
    private static final int LEAST = 8;

    /** A colour and three short integers. */
    private static final int BYTES_OF_A_MOTION = 7;

    private ShownCases() {}

    /** Their indices, in order. */
    static List<Integer> of(Run run) {
        Solution solution = run.solution();
        List<CaseResponse> cases = solution.cases();
        long room = Math.min(cases.size(), Math.max(LEAST, MOST_BYTES * cases.size() / Math.max(1, bytesOfAll(run))));
        List<List<Integer>> rankings = Stream.<IntToDoubleFunction>of(
                        index -> -cases.get(index).maxStress(),
                        index -> -Figures.largestDisplacement(run, index),
                        index -> solution.figures()
                                .getOrDefault(
                                        "bucklingFactor1_" + cases.get(index).name(),
                                        -cases.get(index).compliance()))
                .map(rank -> ranked(
                        IntStream.range(0, cases.size()).mapToDouble(rank).toArray()))
                .toList();
        Set<Integer> shown = new TreeSet<>();
        for (int turn = 0; shown.size() < room; turn++) {
            shown.add(rankings.get(turn % rankings.size()).get(turn / rankings.size()));
        }
        return List.copyOf(shown);
    }

    private static List<Integer> ranked(double[] ranks) {
        return IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> ranks[index]))
                .toList();
    }

    private static long bytesOfAll(Run run) {
        int elements = run.structure().mesh().elements();
        int nodes = run.structure().mesh().nodes();
        int layers = run.solution().design().layers();
        long ofShape = BYTES_OF_A_MOTION
                * (nodes + 2L * run.structure().model().attachments().members().size());
        long ofCells = (long) Math.min(elements, nodes) * (layers > 1 ? layers + 1 : 1);
        long bytes = run.solution().cases().size() * (ofShape + 2 * ofCells);
        for (Field field : run.solution().fields()) {
            bytes += Name.of(field.name()).suffix().isEmpty() ? 0 : field.onNodes() ? ofShape : ofCells;
        }
        return bytes;
    }
}
