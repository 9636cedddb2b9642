package org.freematerial.design;

import org.freematerial.linalg.small.Products;

/** Vectors that hold all load cases, by row, load case and component. */
public record CaseVectors(int rows, int cases, int components) {
    public int length() {
        return rows * cases * components;
    }

    /** The inner product in each load case. */
    public double[] dots(double[] x, double[] y) {
        double[] sums = new double[cases];
        for (int row = 0, at = 0; row < rows; row++) {
            for (int loadCase = 0; loadCase < cases; loadCase++, at += components) {
                sums[loadCase] += Products.dot(components, x, at, y, at);
            }
        }
        return sums;
    }

    /** y += factor x, with the factor of each load case; y may be longer than x. */
    public void addScaled(double[] factors, double[] x, double[] y) {
        for (int row = 0, at = 0; row < rows; row++) {
            for (int loadCase = 0; loadCase < cases; loadCase++) {
                for (int i = 0; i < components; i++, at++) {
                    y[at] += factors[loadCase] * x[at];
                }
            }
        }
    }

    public double[] scaled(double[] factors, double[] x) {
        double[] y = new double[length()];
        addScaled(factors, x, y);
        return y;
    }

    public double[] extract(double[] x, int loadCase) {
        double[] single = new double[rows * components];
        for (int row = 0; row < rows; row++) {
            System.arraycopy(x, (row * cases + loadCase) * components, single, row * components, components);
        }
        return single;
    }

    /** Sets one load case; rows beyond the end of the given vector stay as they are. */
    public void insert(double[] single, int loadCase, double[] x) {
        for (int row = 0; row < single.length / components; row++) {
            System.arraycopy(single, row * components, x, (row * cases + loadCase) * components, components);
        }
    }

    public static double dot(double[] x, double[] y) {
        return Products.dot(x.length, x, 0, y, 0);
    }
}
