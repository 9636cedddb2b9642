package org.freematerial.method.fullspace;

import java.util.Arrays;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.linalg.small.Symmetric;
import org.freematerial.response.LoadedElement;

/**
 * The discrete matrix aggregate of an element's Gauss points (Kennedy, equation 5), with the matrices W of
 * {@link MatrixBarrier.Pointwise}. It is semidefinite exactly where N = I - sum exp(-rho W) is, and the barrier is
 * -ln det N, which needs no logarithm of a nearly singular matrix.
 */
final class MatrixAggregate implements MatrixBarrier {
    private final LoadedElement element;
    private final double rho;
    private final int components;
    private final int n;

    /** The derivative of W by each component of the stress over its limit, and by the allowance. */
    private final double[][] directions;

    private final Symmetric[] spectra;
    private final double[][] values;
    private final Symmetric whole;
    private final double[] matrix;
    private final double[] work;

    /** N^-1/2. */
    private final double[] root;

    /** The directions in one point's eigenvectors. */
    private final double[][] turned;

    /** N^-1/2 dN N^-1/2, negated, for each unknown. */
    private final double[] changes;

    private double limit;

    MatrixAggregate(LoadedElement element, double rho) {
        this.element = element;
        this.rho = rho;
        components = element.rule.linear().length;
        n = components + 1;
        double[] factor = new double[components * components];
        new Symmetric(components).apply(value -> Math.sqrt(Math.max(0, value)), element.rule.quadratic(), 0, factor, 0);
        directions = new double[n][n * n];
        for (int k = 0; k < components; k++) {
            for (int i = 0; i < components; i++) {
                directions[k][i * n + components] = factor[k * components + i];
                directions[k][components * n + i] = factor[k * components + i];
            }
            directions[k][n * n - 1] = -element.rule.linear()[k];
        }
        directions[components][n * n - 1] = 1;
        spectra = new Symmetric[element.points.maxPoints()];
        Arrays.setAll(spectra, point -> new Symmetric(n));
        values = new double[spectra.length][n];
        whole = new Symmetric(n);
        matrix = new double[n * n];
        work = new double[n * n];
        root = new double[n * n];
        turned = new double[n][n * n];
        changes = new double[(components * spectra.length + 1) * n * n];
    }

    @Override
    public double value(int loadCase, double allowance) {
        limit = element.rule.limits()[loadCase];
        int points = element.points.points();
        Square.setIdentity(n, 1, root, 0);
        for (int point = 0; point < points; point++) {
            Square.setIdentity(n, 1, matrix, 0);
            matrix[n * n - 1] = allowance;
            for (int k = 0; k < components; k++) {
                Products.addAb(
                        1,
                        n * n,
                        1,
                        1 / limit,
                        element.meter.stresses(),
                        k * points + point,
                        directions[k],
                        0,
                        matrix,
                        0);
            }
            double[] own = spectra[point].decompose(matrix, 0);
            for (int i = 0; i < n; i++) {
                values[point][i] = own[i];
                own[i] = Math.exp(-rho * Math.max(-1 / rho, own[i]));
            }
            spectra[point].compose(matrix, 0);
            Arrays.setAll(root, i -> root[i] - matrix[i]);
        }
        double[] slacks = whole.decompose(root, 0);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum -= Math.log(slacks[i]);
            slacks[i] = 1 / Math.sqrt(slacks[i]);
        }
        whole.compose(root, 0);
        return sum;
    }

    @Override
    public double derive(double[] gradient, double[] hessian) {
        int points = element.points.points();
        int size = components * points + 1;
        Arrays.fill(changes, 0);
        Arrays.fill(hessian, 0);
        for (int point = 0; point < points; point++) {
            double[] vectors = spectra[point].vectors();
            for (int k = 0; k < n; k++) {
                Products.ab(n, n, n, vectors, 0, directions[k], 0, work, 0);
                Products.addAbt(n, n, n, k < components ? 1 / limit : 1, work, 0, vectors, 0, clear(turned[k]), 0);
            }
            addFirstOrder(point, points);
            addSecondOrder(point, points, hessian);
        }
        for (int i = 0; i < size; i++) {
            gradient[i] = Square.trace(n, changes, i * n * n);
        }
        Products.addAbt(size, size, n * n, 1, changes, 0, changes, 0, hessian, 0);
        return 1;
    }

    private static double[] clear(double[] array) {
        Arrays.fill(array, 0);
        return array;
    }

    private int unknown(int direction, int point, int points) {
        return direction * points + (direction < components ? point : 0);
    }

    /** The formula of Daleckii and Krein. Leaves the eigenvectors times N^-1/2 in the matrix. */
    private void addFirstOrder(int point, int points) {
        double[] own = values[point];
        double[] product = new double[n * n];
        Products.ab(n, n, n, spectra[point].vectors(), 0, root, 0, matrix, 0);
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n * n; i++) {
                work[i] = turned[k][i] * slope(own[i / n], own[i % n]);
            }
            Products.atb(n, n, n, matrix, 0, work, 0, product, 0);
            Products.addAb(n, n, n, 1, product, 0, matrix, 0, changes, unknown(k, point, points) * n * n);
        }
    }

    private void addSecondOrder(int point, int points, double[] hessian) {
        double[] own = values[point];
        int size = components * points + 1;
        Products.abt(n, n, n, matrix, 0, matrix, 0, work, 0);
        for (int ij = 0; ij < n * n; ij++) {
            for (int m = 0; m < n; m++) {
                double weight = 2 * work[ij] * bend(own[ij / n], own[m], own[ij % n]);
                for (int kl = 0; kl < n * n; kl++) {
                    hessian[unknown(kl / n, point, points) * size + unknown(kl % n, point, points)] +=
                            weight * turned[kl / n][ij / n * n + m] * turned[kl % n][m * n + ij % n];
                }
            }
        }
    }

    /** The first divided difference of exp(-rho x). */
    private double slope(double x, double y) {
        double apart = rho * Math.abs(x - y);
        return rho * Math.exp(-rho * Math.min(x, y)) * (apart == 0 ? -1 : Math.expm1(-apart) / apart);
    }

    /** The second. */
    private double bend(double x, double y, double z) {
        double low = Math.min(x, Math.min(y, z));
        double high = Math.max(x, Math.max(y, z));
        double middle = x + y + z - low - high;
        return rho * (high - low) < 1e-5
                ? rho * rho * Math.exp(-rho * middle) / 2
                : (slope(middle, high) - slope(low, middle)) / (high - low);
    }
}
