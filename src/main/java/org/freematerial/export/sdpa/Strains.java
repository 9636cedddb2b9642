package org.freematerial.export.sdpa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.fem.Form;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;

/**
 * Vectors e_s that are linear in some unknowns, and of which only the sum of e_s e_s' matters.
 *
 * @param order the length of each vector
 * @param samples for each vector, the coefficient of unknown k in its entry i at {@code k * order + i}
 */
record Strains(int[] unknowns, int order, List<double[]> samples) {
    /** Coefficients this far below the largest are rounding. */
    private static final double ROUNDING = 1e-13;

    static Strains of(Form form) {
        return new Strains(
                IntStream.range(0, form.size()).map(form::unknown).toArray(),
                1,
                List.of(IntStream.range(0, form.size())
                        .mapToDouble(form::coefficient)
                        .toArray()));
    }

    /** Scalars whose squares add up to the sum of e' X e, for a positive semidefinite X. */
    List<double[]> roots(double[] matrix, int at) {
        double[] rows = Arrays.copyOfRange(matrix, at, at + order * order);
        double[] eigenvalues = new double[order];
        Square.orthogonalizeRows(order, rows, eigenvalues, 0);
        double negligible = 1e-16 * Arrays.stream(eigenvalues).sum();
        List<double[]> roots = new ArrayList<>();
        for (double[] sample : samples) {
            for (int i = 0; i < order; i++) {
                if (eigenvalues[i] > negligible) {
                    double[] root = new double[unknowns.length];
                    Products.addAb(
                            root.length, 1, order, 1 / Math.sqrt(eigenvalues[i]), sample, 0, rows, i * order, root, 0);
                    roots.add(root);
                }
            }
        }
        return roots;
    }

    /** From nodal unknowns to the free ones, each once, and with the fewest vectors that give the same sum. */
    Strains compact(Structure structure) {
        List<Form> rows =
                Arrays.stream(unknowns).mapToObj(structure::inFreeUnknowns).toList();
        int[] free = rows.stream()
                .flatMapToInt(row -> IntStream.range(0, row.size()).map(row::unknown))
                .sorted()
                .distinct()
                .toArray();
        double[][] mapped = new double[samples.size()][free.length * order];
        for (int k = 0; k < unknowns.length; k++) {
            for (int term = 0; term < rows.get(k).size(); term++) {
                int to = Arrays.binarySearch(free, rows.get(k).unknown(term)) * order;
                for (int s = 0; s < mapped.length; s++) {
                    for (int i = 0; i < order; i++) {
                        mapped[s][to + i] += rows.get(k).coefficient(term) * samples.get(s)[k * order + i];
                    }
                }
            }
        }
        return new Strains(free, order, triangularize(mapped, order));
    }

    /**
     * Rotates the vectors among each other, which keeps their sum of squares, into echelon form. Those beyond the rank
     * vanish: the strains at a rectangle's four points, for one, span only three.
     */
    private static List<double[]> triangularize(double[][] rows, int order) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        // Each unknown has its own scale, since rotations and translations differ in units.
        double[] sizes = new double[width / order];
        for (double[] row : rows) {
            for (int column = 0; column < width; column++) {
                sizes[column / order] = Math.max(sizes[column / order], Math.abs(row[column]));
            }
        }
        int rank = 0;
        while (rank < rows.length) {
            int pivot = pivot(rows, rank, sizes);
            if (pivot < 0) {
                break;
            }
            for (int s = rank + 1; s < rows.length; s++) {
                rotate(rows[rank], rows[s], pivot);
            }
            double[] row = rows[rank++];
            Arrays.setAll(row, column -> Math.abs(row[column]) > ROUNDING * sizes[column / order] ? row[column] : 0);
        }
        return Arrays.asList(rows).subList(0, rank);
    }

    /** The column with the largest entry for its scale from some row on, or -1 when only rounding is left. */
    private static int pivot(double[][] rows, int first, double[] sizes) {
        int pivot = -1;
        double largest = 100 * ROUNDING;
        for (int s = first; s < rows.length; s++) {
            for (int column = 0; column < rows[s].length; column++) {
                double size = sizes[column / (rows[s].length / sizes.length)];
                if (Math.abs(rows[s][column]) > largest * size && size > 0) {
                    largest = Math.abs(rows[s][column]) / size;
                    pivot = column;
                }
            }
        }
        return pivot;
    }

    /** A Givens rotation that clears one entry of the second row. */
    private static void rotate(double[] kept, double[] cleared, int column) {
        if (cleared[column] == 0) {
            return;
        }
        double length = Math.hypot(kept[column], cleared[column]);
        double cosine = kept[column] / length;
        double sine = cleared[column] / length;
        for (int k = 0; k < kept.length; k++) {
            double first = kept[k];
            kept[k] = cosine * first + sine * cleared[k];
            cleared[k] = cosine * cleared[k] - sine * first;
        }
    }
}
