package org.freematerial.fem;

import java.util.Arrays;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.small.Products;

/** One product T' K T, where K has any number of load cases in a block and T acts on each alike. */
final class Reduction {
    private final DofMap map;
    private final BlockMatrix nodal;
    private final int size;
    private final int area;
    private final double[] block;
    private final double[] half;
    private final double[] product;

    Reduction(DofMap map, BlockMatrix nodal) {
        this.map = map;
        this.nodal = nodal;
        size = nodal.blockSize();
        area = size * size;
        block = new double[area];
        half = new double[area];
        product = new double[area];
    }

    /**
     * Writes the product, with a positive diagonal for the fixed unknowns.
     *
     * @param reduced a zero matrix; or K itself, when T couples no rows
     * @param diagonalOnly whether to leave out the blocks that links put off the diagonal
     */
    BlockMatrix into(BlockMatrix reduced, boolean diagonalOnly) {
        double[] padding = padding();
        boolean inPlace = reduced.values() == nodal.values();
        BlockPattern pattern = nodal.pattern();
        for (int row = 0; row < pattern.rows(); row++) {
            for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
                int column = pattern.columns()[k];
                if (!map.isPlain(row) || !map.isPlain(column)) {
                    System.arraycopy(nodal.values(), k * area, block, 0, area);
                    if (inPlace) {
                        Arrays.fill(nodal.values(), k * area, (k + 1) * area, 0);
                    }
                    spread(row, column, reduced, diagonalOnly);
                } else if (!inPlace) {
                    add(nodal.values(), k * area, reduced, row, column, false);
                }
            }
        }
        clearFixed(reduced, padding);
        return reduced;
    }

    /** Adds T_row' K T_column for the block at hand, and its transpose when the block is off the diagonal. */
    private void spread(int row, int column, BlockMatrix reduced, boolean diagonalOnly) {
        if (Dense.largest(block) == 0) {
            return;
        }
        int c = map.components;
        DofMap.Row left = map.row(row);
        DofMap.Row right = map.row(column);
        for (int a = 0; a < left.columns().length; a++) {
            int i = left.columns()[a];
            for (int at = 0; at < area; at += c * size) {
                Products.atb(c, size, c, left.blocks()[a], 0, block, at, half, at);
            }
            for (int b = 0; b < right.columns().length; b++) {
                int j = right.columns()[b];
                if (diagonalOnly && i != j) {
                    continue;
                }
                // Read as rows of c entries, the half product has one row for each of its rows and load cases.
                Products.ab(area / c, c, c, half, 0, right.blocks()[b], 0, product, 0);
                if (i >= j) {
                    add(product, 0, reduced, i, j, false);
                }
                if (i <= j && row != column) {
                    add(product, 0, reduced, j, i, true);
                }
            }
        }
    }

    private void add(double[] values, int at, BlockMatrix reduced, int row, int column, boolean transposed) {
        int target = reduced.pattern().find(row, column);
        if (target < 0) {
            throw new IllegalArgumentException("rows " + row + " and " + column + " share no element or spring");
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                reduced.values()[target * area + i * size + j] +=
                        values[at + (transposed ? j * size + i : i * size + j)];
            }
        }
    }

    /** For each row, the largest of K's first two diagonal entries; for a row that has none, the mean of the others'. */
    private double[] padding() {
        double[] padding = new double[map.rows()];
        Arrays.setAll(padding, row -> {
            int at = nodal.pattern().diagonal(row) * area;
            return Math.max(nodal.values()[at], nodal.values()[at + size + 1]);
        });
        double mean =
                Arrays.stream(padding).filter(value -> value > 0).average().orElse(1);
        Arrays.setAll(padding, row -> padding[row] > 0 ? padding[row] : mean);
        return padding;
    }

    private void clearFixed(BlockMatrix reduced, double[] padding) {
        BlockPattern pattern = reduced.pattern();
        double[] values = reduced.values();
        for (int row = 0; row < pattern.rows(); row++) {
            for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
                int column = pattern.columns()[k];
                if ((map.fixedBits(row) | map.fixedBits(column)) == 0) {
                    continue;
                }
                for (int i = 0; i < size; i++) {
                    if (map.isFixed(row, i % map.components)) {
                        Arrays.fill(values, k * area + i * size, k * area + (i + 1) * size, 0);
                    }
                    if (map.isFixed(column, i % map.components)) {
                        for (int j = 0; j < size; j++) {
                            values[k * area + j * size + i] = row == column && j == i ? padding[row] : 0;
                        }
                    }
                }
            }
        }
    }
}
