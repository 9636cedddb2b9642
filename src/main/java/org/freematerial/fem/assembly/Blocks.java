package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Shuffle;
import org.freematerial.linalg.small.Square;

/**
 * The layout of a symmetric block-diagonal matrix, such as the material of a cell. As a <i>matrix</i>, its blocks
 * follow each other whole and by rows; as a <i>vector</i>, each is {@link Square#svec packed}.
 */
public final class Blocks {
    private final int[] sizes;
    private final int[] matrixAt;
    private final int[] vectorAt;
    private final int[] diagonalAt;

    public Blocks(int... sizes) {
        this.sizes = sizes.clone();
        matrixAt = new int[sizes.length + 1];
        vectorAt = new int[sizes.length + 1];
        diagonalAt = new int[sizes.length + 1];
        for (int block = 0; block < sizes.length; block++) {
            int n = sizes[block];
            matrixAt[block + 1] = matrixAt[block] + n * n;
            vectorAt[block + 1] = vectorAt[block] + n * (n + 1) / 2;
            diagonalAt[block + 1] = diagonalAt[block] + n;
        }
    }

    public int count() {
        return sizes.length;
    }

    public int size(int block) {
        return sizes[block];
    }

    public int matrixAt(int block) {
        return matrixAt[block];
    }

    public int vectorAt(int block) {
        return vectorAt[block];
    }

    public int diagonalAt(int block) {
        return diagonalAt[block];
    }

    /** The length as a matrix. */
    public int entries() {
        return matrixAt[sizes.length];
    }

    /** The length as a vector. */
    public int freedoms() {
        return vectorAt[sizes.length];
    }

    /** The length of the diagonal. */
    public int order() {
        return diagonalAt[sizes.length];
    }

    public double trace(double[] matrix, int at) {
        double sum = 0;
        for (int block = 0; block < sizes.length; block++) {
            sum += Square.trace(sizes[block], matrix, at + matrixAt[block]);
        }
        return sum;
    }

    public double largestEigenvalue(double[] matrix, int at, LargestEigenvalue finder) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int block = 0; block < sizes.length; block++) {
            largest = Math.max(largest, finder.of(sizes[block], matrix, at + matrixAt[block]));
        }
        return largest;
    }

    /** Writes that of each of a finder's lanes. */
    public void largestEigenvalues(double[] matrix, int at, LargestEigenvalue finder, double[] largest) {
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        for (int block = 0; block < sizes.length; block++) {
            double[] own = finder.inLanes(sizes[block], matrix, at + matrixAt[block]);
            for (int lane = 0; lane < own.length; lane++) {
                largest[lane] = Math.max(largest[lane], own[lane]);
            }
        }
    }

    public void setIdentity(double value, double[] matrix, int at) {
        for (int block = 0; block < sizes.length; block++) {
            Square.setIdentity(sizes[block], value, matrix, at + matrixAt[block]);
        }
    }

    public void addIdentity(double value, double[] matrix, int at) {
        for (int block = 0; block < sizes.length; block++) {
            for (int i = 0; i < sizes[block]; i++) {
                matrix[at + matrixAt[block] + i * (sizes[block] + 1)] += value;
            }
        }
    }

    /** C = A B, block by block. */
    public void multiply(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        for (int block = 0; block < sizes.length; block++) {
            int n = sizes[block];
            int at = matrixAt[block];
            Products.ab(n, n, n, a, aAt + at, b, bAt + at, c, cAt + at);
        }
    }

    public void svec(double[] matrix, int at, double[] vector, int to) {
        for (int block = 0; block < sizes.length; block++) {
            Square.svec(sizes[block], matrix, at + matrixAt[block], vector, to + vectorAt[block]);
        }
    }

    public void smat(double[] vector, int at, double[] matrix, int to) {
        for (int block = 0; block < sizes.length; block++) {
            Square.smat(sizes[block], vector, at + vectorAt[block], matrix, to + matrixAt[block]);
        }
    }

    /** From a matrix to its vector. */
    public Shuffle packing() {
        Shuffle shuffle = new Shuffle();
        for (int block = 0; block < sizes.length; block++) {
            shuffle.svec(sizes[block], matrixAt[block]);
        }
        return shuffle;
    }

    /** From a vector to its matrix. */
    public Shuffle unpacking() {
        Shuffle shuffle = new Shuffle();
        for (int block = 0; block < sizes.length; block++) {
            shuffle.smat(sizes[block], vectorAt[block]);
        }
        return shuffle;
    }

    public double[] identity() {
        double[] matrix = new double[entries()];
        setIdentity(1, matrix, 0);
        return matrix;
    }
}
