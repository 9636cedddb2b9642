package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.PlyBook;
import org.freematerial.design.Stock;

/**
 * The order of all plies that any laminate may have, in the lower half and from the outside in. A ply is an angle and a
 * rank, as the number {@code rank * angles + angle}. A laminate with n plies of an angle has those of the ranks below n.
 * So two laminates share as many plies as their counts allow, in the same order.
 */
record Guide(int angles, int[] order) {
    /**
     * The plies of an angle are spread by van der Corput's sequence, so that any count of them lies evenly through the
     * thickness. The family nearest to 45 degrees starts at the face.
     */
    static Guide even(Stock stock, int ranks) {
        int angles = stock.angles().length;
        List<int[]> families = new ArrayList<>(stock.families());
        families.sort(Comparator.comparingDouble(family -> Math.abs(Math.abs(stock.angles()[family[0]]) - 45)));
        double[] phases = new double[angles];
        for (int k = 0; k < families.size(); k++) {
            for (int angle : families.get(k)) {
                phases[angle] = (double) k / families.size();
            }
        }
        Comparator<Integer> byDepth = Comparator.comparingDouble(
                ply -> (Integer.toUnsignedLong(Integer.reverse(ply / angles)) / 0x1p32 + phases[ply % angles]) % 1);
        return new Guide(
                angles,
                IntStream.range(0, ranks * angles)
                        .boxed()
                        .sorted(byDepth)
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    boolean has(int[] counts, int ply) {
        return ply / angles < counts[ply % angles];
    }

    /** The angles of the laminate with these counts. */
    int[] stack(int[] counts) {
        int[] stack = new int[Arrays.stream(counts).sum()];
        for (int k = 0, next = 0; next < stack.length; k++) {
            if (has(counts, order[k])) {
                stack[next++] = order[k] % angles;
            }
        }
        return stack;
    }

    /** Only the plies that some of these laminates have. */
    Guide usedBy(List<int[]> laminates) {
        return new Guide(
                angles,
                Arrays.stream(order)
                        .filter(ply -> laminates.stream().anyMatch(counts -> has(counts, ply)))
                        .toArray());
    }

    /** This guide with some of its plies in a new order. The others keep their places. */
    Guide with(Guide part) {
        boolean[] moved = new boolean[order.length];
        Arrays.stream(part.order).forEach(ply -> moved[ply] = true);
        int[] merged = order.clone();
        for (int k = 0, next = 0; k < order.length; k++) {
            merged[k] = moved[order[k]] ? part.order[next++] : order[k];
        }
        return new Guide(angles, merged);
    }

    /** The book of laminates with these counts. */
    PlyBook book(Stock stock, List<int[]> laminates, int[] zoneOf) {
        int[] used = usedBy(laminates).order;
        return PlyBook.ofHalves(
                stock.plies().thickness(),
                Arrays.stream(used)
                        .mapToDouble(ply -> stock.angles()[ply % angles])
                        .toArray(),
                laminates.stream()
                        .map(counts -> IntStream.range(0, used.length)
                                .filter(k -> has(counts, used[k]))
                                .toArray())
                        .toList(),
                zoneOf);
    }
}
