package org.freematerial.solve.multigrid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;

/**
 * The coarse matrix P' H P. With L the stored lower triangle of H, its diagonal blocks halved, that is G + G' for G =
 * (P' L) P. Each row of G is summed by one task, from the fine rows of its children. The pattern is found once.
 */
public final class GalerkinProduct {
    private static final int TASKS = 32;

    private final BlockPattern finePattern;
    private final Prolongation prolongation;
    private final Workers workers;
    private final int fineSize;
    private final int size;
    private final int grain;
    private final BlockMatrix coarse;

    /** The most blocks in a row of P' L, and of G. */
    private final int longestMixedRow;

    private final int longestRow;

    public GalerkinProduct(BlockPattern finePattern, Prolongation prolongation, Workers workers) {
        this.finePattern = finePattern;
        this.prolongation = prolongation;
        this.workers = workers;
        this.fineSize = prolongation.fine.blockSize();
        this.size = prolongation.coarse.blockSize();
        int rows = prolongation.coarse.rows();
        this.grain = rows / TASKS + 8;

        int[][] columns = new int[rows][];
        int[] mixedLengths = new int[rows];
        workers.forRanges(rows, grain, (from, to) -> {
            Slots fineColumns = new Slots(finePattern.rows());
            Slots coarseColumns = new Slots(rows);
            for (int row = from; row < to; row++) {
                findColumns(row, fineColumns, coarseColumns);
                columns[row] = coarseColumns.keys().toArray();
                mixedLengths[row] = fineColumns.count();
            }
        });
        this.longestMixedRow = Arrays.stream(mixedLengths).max().orElse(0);
        this.longestRow =
                Arrays.stream(columns).mapToInt(row -> row.length).max().orElse(0);
        this.coarse = BlockMatrix.zero(symmetricPattern(columns), size);
    }

    private void findColumns(int row, Slots fineColumns, Slots coarseColumns) {
        Incidence children = prolongation.children;
        fineColumns.clear();
        coarseColumns.clear();
        for (int c = children.start()[row]; c < children.start()[row + 1]; c++) {
            int child = children.columns()[c];
            for (int k = finePattern.rowStart()[child]; k <= finePattern.diagonal(child); k++) {
                fineColumns.of(finePattern.columns()[k]);
            }
        }
        fineColumns.keys().forEach(column -> {
            for (int k = prolongation.rowStart[column]; k < prolongation.rowStart[column + 1]; k++) {
                coarseColumns.of(prolongation.parents[k]);
            }
        });
    }

    private static BlockPattern symmetricPattern(int[][] columns) {
        IntStream.Builder pairs = IntStream.builder();
        for (int row = 0; row < columns.length; row++) {
            for (int column : columns[row]) {
                pairs.add(row).add(column);
            }
        }
        return BlockPattern.ofPairs(columns.length, pairs.build().toArray());
    }

    /** The coarse matrix. Each product overwrites its values. */
    public BlockMatrix coarse() {
        return coarse;
    }

    public void multiply(BlockMatrix fine) {
        double[] values = coarse.values();
        double[] mirrored = new double[values.length];
        workers.forRanges(coarse.pattern().rows(), grain, (from, to) -> {
            RowSum sum = new RowSum(fine.values(), mirrored);
            for (int row = from; row < to; row++) {
                sum.leftProduct(row);
                sum.rightProduct();
                sum.store(row);
            }
        });
        new Vectors(values.length, workers).add(1, mirrored, values);
        boolean[] fixed = prolongation.coarse.fixed();
        for (int unknown = 0; unknown < fixed.length; unknown++) {
            if (fixed[unknown]) {
                values[coarse.diagonalEntry(unknown)] = 1;
            }
        }
    }

    /** The workspace of one task. */
    private final class RowSum {
        private final boolean scalar = prolongation instanceof LinearProlongation;
        private final double[] fine;
        private final double[] mirrored;
        private final Slots fineColumns = new Slots(finePattern.rows());
        private final Slots coarseColumns = new Slots(coarse.pattern().rows());
        private final double[] mixed = new double[longestMixedRow * size * fineSize];
        private final double[] summed = new double[longestRow * size * size];
        private final double[] block = new double[fineSize * Math.max(size, fineSize)];

        RowSum(double[] fine, double[] mirrored) {
            this.fine = fine;
            this.mirrored = mirrored;
        }

        /** One row of P' L. A fixed unknown has only its diagonal entry, so dropping that zeroes its row of P. */
        void leftProduct(int row) {
            Incidence children = prolongation.children;
            int[] columns = finePattern.columns();
            int area = fineSize * fineSize;
            int mixedArea = size * fineSize;
            Arrays.fill(mixed, 0, fineColumns.count() * mixedArea, 0);
            fineColumns.clear();
            for (int c = children.start()[row]; c < children.start()[row + 1]; c++) {
                int child = children.columns()[c];
                int entry = children.entries()[c];
                int diagonal = finePattern.diagonal(child);
                for (int k = finePattern.rowStart()[child]; k < diagonal; k++) {
                    prolongation.project(
                            entry, fineSize, fine, k * area, mixed, fineColumns.of(columns[k]) * mixedArea);
                }
                for (int k = 0; k < area; k++) {
                    block[k] = fine[diagonal * area + k] / 2;
                }
                for (int i = 0; i < fineSize; i++) {
                    if (prolongation.fine.fixed()[child * fineSize + i]) {
                        block[i * (fineSize + 1)] = 0;
                    }
                }
                prolongation.project(entry, fineSize, block, 0, mixed, fineColumns.of(child) * mixedArea);
            }
        }

        /** That row times P, with each block transposed unless the entries of P are scalars. */
        void rightProduct() {
            Arrays.fill(summed, 0, coarseColumns.count() * size * size, 0);
            coarseColumns.clear();
            for (int slot = 0; slot < fineColumns.count(); slot++) {
                int column = fineColumns.key(slot);
                int from = slot * size * fineSize;
                if (!scalar) {
                    SmallProducts.transpose(size, fineSize, mixed, from, block, 0);
                }
                for (int k = prolongation.rowStart[column]; k < prolongation.rowStart[column + 1]; k++) {
                    prolongation.project(
                            k,
                            size,
                            scalar ? mixed : block,
                            scalar ? from : 0,
                            summed,
                            coarseColumns.of(prolongation.parents[k]) * size * size);
                }
            }
        }

        /** The lower triangle of G goes to the coarse matrix, and that of G' beside it, since other tasks own those rows. */
        void store(int row) {
            BlockPattern pattern = coarse.pattern();
            int area = size * size;
            Arrays.fill(coarse.values(), pattern.rowStart()[row] * area, pattern.rowStart()[row + 1] * area, 0);
            for (int slot = 0; slot < coarseColumns.count(); slot++) {
                int column = coarseColumns.key(slot);
                if (column <= row) {
                    put(scalar, slot * area, coarse.values(), pattern.find(row, column) * area);
                }
                if (column >= row) {
                    put(!scalar, slot * area, mirrored, pattern.find(column, row) * area);
                }
            }
        }

        private void put(boolean asItIs, int from, double[] target, int to) {
            if (asItIs) {
                System.arraycopy(summed, from, target, to, size * size);
            } else {
                SmallProducts.transpose(size, size, summed, from, target, to);
            }
        }
    }
}
