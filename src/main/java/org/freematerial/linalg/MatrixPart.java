package org.freematerial.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.small.Products;

/**
 * A matrix over some rows of a larger one. Where the whole has several load cases and the part has one, the part acts on
 * each of them.
 *
 * @param nodes the row in the whole of each row, ascending
 */
public record MatrixPart(int[] nodes, BlockMatrix matrix) {
    /** A part that has all the rows. */
    public static MatrixPart of(BlockMatrix matrix) {
        return new MatrixPart(IntStream.range(0, matrix.pattern().rows()).toArray(), matrix);
    }

    public void addTo(BlockMatrix whole) {
        BlockPattern pattern = matrix.pattern();
        int[] wholeColumns = whole.pattern().columns();
        for (int row = 0; row < nodes.length; row++) {
            int place = whole.pattern().rowStart()[nodes[row]];
            int first = pattern.rowStart()[row], count = pattern.rowStart()[row + 1] - first;
            // Most rows of a shard are whole rows.
            if (whole.blockSize() == matrix.blockSize()
                    && whole.pattern().rowStart()[nodes[row] + 1] - place == count) {
                int area = matrix.blockSize() * matrix.blockSize();
                Products.add(count * area, 1, matrix.values(), first * area, whole.values(), place * area);
                continue;
            }
            for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
                while (wholeColumns[place] != nodes[pattern.columns()[k]]) {
                    place++;
                }
                addBlock(k, whole.values(), place, whole.blockSize());
            }
        }
    }

    /** Adds the diagonal blocks to an array of one block a row. */
    public void addDiagonalTo(double[] diagonal) {
        for (int row = 0; row < nodes.length; row++) {
            addBlock(matrix.pattern().diagonal(row), diagonal, nodes[row], matrix.blockSize());
        }
    }

    private void addBlock(int block, double[] target, int place, int width) {
        int size = matrix.blockSize();
        double[] values = matrix.values();
        int from = block * size * size;
        int to = place * width * width;
        if (width == size) {
            for (int i = 0; i < size * size; i++) {
                target[to + i] += values[from + i];
            }
            return;
        }
        for (int i = 0; i < width; i++) {
            for (int j = 0; j < size; j++) {
                target[to + i * width + i - i % size + j] += values[from + i % size * size + j];
            }
        }
    }

    /** y += A x in every load case, for vectors over the whole. */
    public void addProduct(double[] x, int cases, double[] y) {
        int size = matrix.blockSize();
        double[] local = new double[matrix.size()];
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            for (int i = 0; i < local.length; i++) {
                local[i] = x[(nodes[i / size] * cases + loadCase) * size + i % size];
            }
            double[] product = matrix.times(local);
            for (int i = 0; i < local.length; i++) {
                y[(nodes[i / size] * cases + loadCase) * size + i % size] += product[i];
            }
        }
    }

    /** The rows of the whole in which this part, which is semidefinite, is not zero. */
    public IntStream rowsInUse() {
        int area = matrix.blockSize() * matrix.blockSize();
        return IntStream.range(0, nodes.length)
                .filter(row -> {
                    int at = matrix.pattern().diagonal(row) * area;
                    return Arrays.stream(matrix.values(), at, at + area).anyMatch(value -> value != 0);
                })
                .map(row -> nodes[row]);
    }

    /** As a part of the matrix between some rows of the whole. */
    public MatrixPart within(Rows rows) {
        Rows kept = new Rows(IntStream.range(0, nodes.length)
                .filter(row -> rows.place(nodes[row]) >= 0)
                .toArray());
        return new MatrixPart(
                rows.places(new Rows(nodes).at(kept)).numbers(),
                kept.count() == nodes.length ? matrix : kept.take(matrix));
    }
}
