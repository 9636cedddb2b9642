package org.freematerial.solve.eigen;

import java.util.Arrays;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.blas.Blas;

/**
 * A growing list of vectors of the mesh's size. They are stored in tiles of rows, so that threads share the products,
 * and sums do not depend on how many there are.
 */
final class TallMatrix {
    private static final int TILE = 2048;

    private final int rows;
    private final int stride;
    private final double[][] tiles;
    private final Workers workers;
    private final ThreadLocal<double[]> scratch;
    private int columns;

    TallMatrix(int rows, int capacity, Workers workers) {
        this.rows = rows;
        this.workers = workers;
        // Rows beyond the last stay zero, so every tile has the same shape.
        stride = Math.min(rows, TILE);
        tiles = new double[(rows + stride - 1) / stride][stride * capacity];
        scratch = ThreadLocal.withInitial(() -> new double[stride * capacity]);
    }

    int columns() {
        return columns;
    }

    void clear() {
        columns = 0;
    }

    void append(double[] vector) {
        for (int tile = 0; tile < tiles.length; tile++) {
            System.arraycopy(vector, tile * stride, tiles[tile], columns * stride, height(tile));
        }
        columns++;
    }

    void read(int column, double[] vector) {
        for (int tile = 0; tile < tiles.length; tile++) {
            System.arraycopy(tiles[tile], column * stride, vector, tile * stride, height(tile));
        }
    }

    /** The transpose of this matrix times another. */
    SmallMatrix innerProducts(TallMatrix right) {
        double[][] parts = new double[tiles.length][columns * right.columns];
        if (parts[0].length > 0) {
            workers.forEach(
                    tiles.length,
                    tile -> Blas.routines()
                            .dgemm(
                                    "T",
                                    "N",
                                    columns,
                                    right.columns,
                                    stride,
                                    1,
                                    tiles[tile],
                                    stride,
                                    right.tiles[tile],
                                    stride,
                                    0,
                                    parts[tile],
                                    columns));
        }
        for (int tile = 1; tile < parts.length; tile++) {
            double[] part = parts[tile];
            Arrays.setAll(parts[0], k -> parts[0][k] + part[k]);
        }
        return new SmallMatrix(columns, right.columns, parts[0]);
    }

    /** Sets this matrix to V C. V may be this matrix. */
    void setProduct(TallMatrix v, SmallMatrix c) {
        workers.forEach(tiles.length, tile -> {
            v.multiply(tile, 1, c, 0, scratch.get());
            System.arraycopy(scratch.get(), 0, tiles[tile], 0, stride * c.columns());
        });
        columns = c.columns();
    }

    /** Subtracts V C from this matrix. */
    void subtractProduct(TallMatrix v, SmallMatrix c) {
        workers.forEach(tiles.length, tile -> v.multiply(tile, -1, c, 1, tiles[tile]));
    }

    private void multiply(int tile, double factor, SmallMatrix c, double keep, double[] target) {
        if (c.values().length > 0) {
            Blas.routines()
                    .dgemm(
                            "N",
                            "N",
                            stride,
                            c.columns(),
                            columns,
                            factor,
                            tiles[tile],
                            stride,
                            c.values(),
                            columns,
                            keep,
                            target,
                            stride);
        }
    }

    private int height(int tile) {
        return Math.min(stride, rows - tile * stride);
    }
}
