package org.freematerial.solve.multigrid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.NodeLayout;

/**
 * Multilinear interpolation from a grid of twice the spacing. A coarse node exists wherever a fine node needs it, also
 * in a hole or beyond an odd number of cells, so the coarse space always holds the rigid motions. An axis whose cells
 * are much longer than the others' waits until these have caught up.
 */
final class GridCoarsening {
    private static final double LONGEST_HALVED_CELL = 1.9;

    private final NodeLayout fine;
    private final Axis[] axes = new Axis[3];

    /** A fine axis: its least index, the coordinate there, its cells, and their length. */
    private record Axis(int first, double origin, int cells, double spacing) {}

    private GridCoarsening(NodeLayout fine) {
        this.fine = fine;
        Arrays.setAll(axes, this::measure);
    }

    static Coarsening of(NodeLayout fine) {
        return new GridCoarsening(fine).interpolation();
    }

    private Axis measure(int axis) {
        int[] index = fine.gridIndex();
        int low = axis;
        int high = axis;
        for (int k = axis; k < index.length; k += 3) {
            low = index[k] < index[low] ? k : low;
            high = index[k] > index[high] ? k : high;
        }
        int cells = index[high] - index[low];
        double origin = fine.coordinates()[low];
        return new Axis(index[low], origin, cells, (fine.coordinates()[high] - origin) / Math.max(1, cells));
    }

    private Coarsening interpolation() {
        double shortest = Arrays.stream(axes)
                .filter(axis -> axis.cells() > 1)
                .mapToDouble(Axis::spacing)
                .min()
                .orElse(0);
        int[] stride = Arrays.stream(axes)
                .mapToInt(axis -> axis.cells() > 1 && axis.spacing() <= LONGEST_HALVED_CELL * shortest ? 2 : 1)
                .toArray();
        int[] points = IntStream.range(0, 3)
                .map(a -> (axes[a].cells() + stride[a] - 1) / stride[a] + 1)
                .toArray();

        // Numbering coarse nodes as they are first met keeps the band of the fine numbering.
        int[] numberPlusOne = new int[points[0] * points[1] * points[2]];
        IntStream.Builder coarseIndex = IntStream.builder();
        IntStream.Builder parentList = IntStream.builder();
        int[] rowStart = new int[fine.rows() + 1];
        int[] low = new int[3];
        int[] high = new int[3];
        int count = 0;
        for (int node = 0; node < fine.rows(); node++) {
            for (int a = 0; a < 3; a++) {
                int index = fine.gridIndex()[3 * node + a] - axes[a].first();
                low[a] = index / stride[a];
                high[a] = (index + stride[a] - 1) / stride[a];
            }
            rowStart[node + 1] = rowStart[node];
            for (int i = low[0]; i <= high[0]; i++) {
                for (int j = low[1]; j <= high[1]; j++) {
                    for (int k = low[2]; k <= high[2]; k++) {
                        int point = (i * points[1] + j) * points[2] + k;
                        if (numberPlusOne[point] == 0) {
                            numberPlusOne[point] = ++count;
                            coarseIndex.add(i).add(j).add(k);
                        }
                        parentList.add(numberPlusOne[point] - 1);
                        rowStart[node + 1]++;
                    }
                }
            }
        }

        int[] parents = parentList.build().toArray();
        int[] index = coarseIndex.build().toArray();
        double[] coordinates = new double[index.length];
        Arrays.setAll(coordinates, k -> axes[k % 3].origin() + axes[k % 3].spacing() * stride[k % 3] * index[k]);
        boolean[] fixed = LinearProlongation.fixedParents(fine, count, rowStart, parents);
        NodeLayout coarse =
                new NodeLayout(fine.components(), fine.cases(), coordinates, fixed, index, new int[0], new double[0]);
        return new Coarsening(coarse, rowStart, parents);
    }
}
