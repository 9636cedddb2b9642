package org.freematerial.linalg;

import static org.freematerial.linalg.small.Fused.fma;

/** The loops for blocks of 3 by 3, unrolled: one load case in a solid. */
final class Kernel3 extends BlockKernel {
    Kernel3(BlockMatrix matrix) {
        super(matrix);
    }

    @Override
    public void gather(int from, int to, double[] x, double[] y, int at) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int k = from; k < to; k++) {
            int p = 9 * k;
            int c = 3 * columns[k];
            double x0 = x[c];
            double x1 = x[c + 1];
            double x2 = x[c + 2];
            s0 += fma(values[p + 2], x2, fma(values[p + 1], x1, values[p] * x0));
            s1 += fma(values[p + 5], x2, fma(values[p + 4], x1, values[p + 3] * x0));
            s2 += fma(values[p + 8], x2, fma(values[p + 7], x1, values[p + 6] * x0));
        }
        y[at] += s0;
        y[at + 1] += s1;
        y[at + 2] += s2;
    }

    @Override
    public void scatter(int from, int to, double[] x, int at, double[] y) {
        double x0 = x[at];
        double x1 = x[at + 1];
        double x2 = x[at + 2];
        for (int k = from; k < to; k++) {
            scatterBlock(k, x0, x1, x2, y);
        }
    }

    @Override
    public void sweepForward(
            int firstRow, int endRow, BlockDiagonalInverse negatedInverse, double[] x, double[] defect) {
        sweep(firstRow, endRow, 1, negatedInverse.values(), x, defect, defect);
    }

    @Override
    public void sweepBackward(
            int firstRow, int endRow, BlockDiagonalInverse negatedInverse, double[] x, double[] known, double[] upper) {
        sweep(endRow - 1, firstRow - 1, -1, negatedInverse.values(), x, known, upper);
    }

    /** Both sweeps, row by row in registers. Blocks are visited in the direction of the rows, as one steady stream. */
    private void sweep(int firstRow, int endRow, int step, double[] d, double[] x, double[] known, double[] y) {
        for (int row = firstRow; row != endRow; row += step) {
            int at = 3 * row;
            int first = step > 0 ? rowStart[row] : rowStart[row + 1] - 2;
            int end = step > 0 ? rowStart[row + 1] - 1 : rowStart[row] - 1;
            double s0 = known[at];
            double s1 = known[at + 1];
            double s2 = known[at + 2];
            for (int k = first; k != end; k += step) {
                int p = 9 * k;
                int c = 3 * columns[k];
                s0 += fma(values[p + 1], x[c + 1], fma(values[p + 2], x[c + 2], values[p] * x[c]));
                s2 += fma(values[p + 7], x[c + 1], fma(values[p + 6], x[c], values[p + 8] * x[c + 2]));
                s1 += fma(values[p + 5], x[c + 2], fma(values[p + 4], x[c + 1], values[p + 3] * x[c]));
            }
            // Going forward, y is the defect itself, and is cancelled by this.
            known[at] = 0;
            known[at + 1] = 0;
            known[at + 2] = 0;
            s0 += y[at];
            s1 += y[at + 1];
            s2 += y[at + 2];
            double x0 = fma(d[3 * at + 2], s2, fma(d[3 * at + 1], s1, d[3 * at] * s0));
            double x1 = fma(d[3 * at + 5], s2, fma(d[3 * at + 4], s1, d[3 * at + 3] * s0));
            double x2 = fma(d[3 * at + 8], s2, fma(d[3 * at + 7], s1, d[3 * at + 6] * s0));
            x[at] = x0;
            x[at + 1] = x1;
            x[at + 2] = x2;
            for (int k = first; k != end; k += step) {
                scatterBlock(k, x0, x1, x2, y);
            }
        }
    }

    /** The first and last entries come first, which spares the others their bounds checks. */
    private void scatterBlock(int k, double x0, double x1, double x2, double[] y) {
        int p = 9 * k;
        int c = 3 * columns[k];
        y[c] = fma(values[p + 6], x2, fma(values[p + 3], x1, fma(values[p], x0, y[c])));
        y[c + 2] = fma(values[p + 5], x1, fma(values[p + 2], x0, fma(values[p + 8], x2, y[c + 2])));
        y[c + 1] = fma(values[p + 7], x2, fma(values[p + 4], x1, fma(values[p + 1], x0, y[c + 1])));
    }

    @Override
    void multiply(int firstRow, int endRow, double[] x, double[] y) {
        for (int row = firstRow; row < endRow; row++) {
            int diagonal = rowStart[row + 1] - 1;
            double r0 = x[3 * row];
            double r1 = x[3 * row + 1];
            double r2 = x[3 * row + 2];
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            for (int k = rowStart[row]; k < diagonal; k++) {
                int p = 9 * k;
                int c = 3 * columns[k];
                double a00 = values[p];
                double a22 = values[p + 8];
                double a01 = values[p + 1];
                double a02 = values[p + 2];
                double a10 = values[p + 3];
                double a11 = values[p + 4];
                double a12 = values[p + 5];
                double a20 = values[p + 6];
                double a21 = values[p + 7];
                double x0 = x[c];
                double x2 = x[c + 2];
                double x1 = x[c + 1];
                s0 += fma(a02, x2, fma(a01, x1, a00 * x0));
                s1 += fma(a12, x2, fma(a11, x1, a10 * x0));
                s2 += fma(a22, x2, fma(a21, x1, a20 * x0));
                double y0 = y[c];
                double y2 = y[c + 2];
                double y1 = y[c + 1];
                y[c] = fma(a20, r2, fma(a10, r1, fma(a00, r0, y0)));
                y[c + 2] = fma(a22, r2, fma(a12, r1, fma(a02, r0, y2)));
                y[c + 1] = fma(a21, r2, fma(a11, r1, fma(a01, r0, y1)));
            }
            int p = 9 * diagonal;
            y[3 * row] += s0 + values[p] * r0 + values[p + 1] * r1 + values[p + 2] * r2;
            y[3 * row + 1] += s1 + values[p + 3] * r0 + values[p + 4] * r1 + values[p + 5] * r2;
            y[3 * row + 2] += s2 + values[p + 6] * r0 + values[p + 7] * r1 + values[p + 8] * r2;
        }
    }
}
