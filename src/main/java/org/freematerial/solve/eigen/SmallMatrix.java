package org.freematerial.solve.eigen;

import org.freematerial.linalg.blas.Blas;
import org.netlib.util.intW;

/** A dense matrix of the subspace's size, stored by columns. */
record SmallMatrix(int rows, int columns, double[] values) {
    /** Eigenvalues, descending, and orthonormal eigenvectors as columns. */
    record Spectrum(double[] values, SmallMatrix vectors) {}

    /** An entry by its row and column. */
    interface Entries {
        double at(int row, int column);
    }

    static SmallMatrix of(int rows, int columns, Entries entries) {
        double[] values = new double[rows * columns];
        for (int k = 0; k < values.length; k++) {
            values[k] = entries.at(k % rows, k / rows);
        }
        return new SmallMatrix(rows, columns, values);
    }

    double at(int row, int column) {
        return values[column * rows + row];
    }

    /** This matrix cut, or padded with zeros, to another size. */
    SmallMatrix resized(int newRows, int newColumns) {
        return of(newRows, newColumns, (i, j) -> i < rows && j < columns ? at(i, j) : 0);
    }

    SmallMatrix beside(SmallMatrix right) {
        return of(rows, columns + right.columns, (i, j) -> j < columns ? at(i, j) : right.at(i, j - columns));
    }

    SmallMatrix transposed() {
        return of(columns, rows, (i, j) -> at(j, i));
    }

    SmallMatrix times(SmallMatrix right) {
        double[] product = new double[rows * right.columns];
        if (product.length > 0 && columns > 0) {
            Blas.routines()
                    .dgemm(
                            "N",
                            "N",
                            rows,
                            right.columns,
                            columns,
                            1,
                            values,
                            rows,
                            right.values,
                            columns,
                            0,
                            product,
                            rows);
        }
        return new SmallMatrix(rows, right.columns, product);
    }

    /** Of a symmetric matrix. */
    Spectrum spectrum() {
        double[] vectors = values.clone();
        double[] ascending = new double[rows];
        if (rows > 0) {
            double[] work = new double[64 * rows];
            intW info = new intW(0);
            Blas.lapack().dsyev("V", "U", rows, vectors, rows, ascending, work, work.length, info);
            if (info.val != 0 || !Double.isFinite(ascending[0])) {
                throw new ArithmeticException("an eigenvalue problem has entries that are not finite");
            }
        }
        return new Spectrum(
                of(rows, 1, (i, j) -> ascending[rows - 1 - i]).values,
                of(rows, rows, (i, j) -> vectors[(rows - 1 - j) * rows + i]));
    }

    /** Orthonormal columns that span those of this matrix, in their order, by Gram-Schmidt. Dependent ones are dropped. */
    SmallMatrix orthonormalized() {
        double[] q = new double[values.length];
        int kept = 0;
        for (int column = 0; column < columns; column++) {
            int at = kept * rows;
            System.arraycopy(values, column * rows, q, at, rows);
            // The second pass removes what rounding left in the first.
            for (int pass = 0; pass < 2 * kept; pass++) {
                int other = pass % kept * rows;
                double share = Blas.routines().ddot(rows, q, other, 1, q, at, 1);
                Blas.routines().daxpy(rows, -share, q, other, 1, q, at, 1);
            }
            double norm = Blas.routines().dnrm2(rows, q, at, 1);
            if (norm > 1e-12) {
                Blas.routines().dscal(rows, 1 / norm, q, at, 1);
                kept++;
            }
        }
        return new SmallMatrix(rows, columns, q).resized(rows, kept);
    }
}
