package org.freematerial.design.cell;

import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.Variant;

/**
 * Bounds on the eigenvalues. The cones are E - min I and max I - E, with the scalings G1 and G2. If G2^-1 G1 = U
 * diag(s) V', then D is diagonal in the basis G = G1 V, with the entries 1 + (s_i s_j)^2.
 */
final class EigenvalueBlock implements DBlock {
    private final int n;
    private final CellBounds bounds;
    private final Cones cones;
    private final double[] basis;
    private final double[] amountGradient;
    private final double[] halves;
    private final double[] singular;

    // V' and then (U diag(s))': x changes the first cone by V x V', and the second by the negative of the like.
    private final double[] maps;

    private final double[] first;
    private final double[] second;

    EigenvalueBlock(Blocks blocks, CellBounds bounds, Variant.Direction direction) {
        this.n = blocks.order();
        this.bounds = bounds;
        cones = new Cones(new Blocks(n, n), direction);
        basis = new double[n * n];
        amountGradient = new double[blocks.freedoms()];
        halves = new double[blocks.freedoms()];
        singular = new double[n];
        maps = new double[2 * n * n];
        first = new double[2 * n * n];
        second = new double[2 * n * n];
    }

    @Override
    public Cones cones() {
        return cones;
    }

    @Override
    public void start(double amount, double[] moment, double price, double margin, double mu, double[] state, int at) {
        double above = amount / n - bounds.min();
        double below = bounds.max() - amount / n;
        double upperDual = Math.max(mu / below, mu / above - price) + margin;
        Square.setIdentity(n, above, first, 0);
        Square.setIdentity(n, below, first, n * n);
        Square.setIdentity(n, price + upperDual, second, 0);
        Square.setIdentity(n, upperDual, second, n * n);
        for (int i = 0; i < n * n; i++) {
            second[i] -= moment[i];
        }
        cones.scale(first, second, state, at);
    }

    @Override
    public void slacks(double[] material, int at, double[] matrices) {
        Square.setIdentity(n, -bounds.min(), matrices, 0);
        Square.setIdentity(n, bounds.max(), matrices, n * n);
        for (int i = 0; i < n * n; i++) {
            matrices[i] += material[at + i];
            matrices[n * n + i] -= material[at + i];
        }
    }

    @Override
    public void material(double[] state, int at, double[] matrix, int to) {
        Square.setIdentity(n, bounds.min(), matrix, to);
        cones.addPrimal(0, state, at, matrix, to);
    }

    @Override
    public void select(double[] state, int at, double damping) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                first[i * n + j] = state[at + j * n + i];
                second[i * n + j] = state[at + n * n + j * n + i];
            }
        }
        Square.solve(n, second, first);
        System.arraycopy(first, 0, maps, 0, n * n);
        Square.orthogonalizeRows(n, maps, singular, 0);
        for (int i = 0, next = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                maps[i * n + j] /= singular[i];
            }
            for (int j = i; j < n; j++) {
                double product = singular[i] * singular[j];
                halves[next++] = 1 / Math.sqrt(1 + product * product);
            }
        }
        Products.abt(n, n, n, maps, 0, first, 0, maps, n * n);
        Products.ab(n, n, n, maps, 0, state, at, basis, 0);
        Products.abt(n, n, n, basis, 0, basis, 0, first, 0);
        Square.svec(n, first, 0, amountGradient, 0);
    }

    @Override
    public double[] basis() {
        return basis;
    }

    @Override
    public double[] amountGradient() {
        return amountGradient;
    }

    @Override
    public void half(double[] x, int at) {
        for (int i = 0; i < halves.length; i++) {
            x[at + i] *= halves[i];
        }
    }

    @Override
    public void push(double[] x, double[] matrices, int at) {
        Square.smat(n, x, 0, first, 0);
        for (int map = 0; map < maps.length; map += n * n) {
            Products.atb(n, n, n, maps, map, first, 0, second, 0);
            Square.setIdentity(n, 0, matrices, at + map);
            Products.addAb(n, n, n, map == 0 ? 1 : -1, second, 0, maps, map, matrices, at + map);
        }
    }

    @Override
    public void pull(double factor, double[] matrices, int at, double[] x, int to) {
        Square.setIdentity(n, 0, first, 0);
        for (int map = 0; map < maps.length; map += n * n) {
            Products.ab(n, n, n, maps, map, matrices, at + map, second, 0);
            Products.addAbt(n, n, n, map == 0 ? factor : -factor, second, 0, maps, map, first, 0);
        }
        Square.svec(n, first, 0, second, 0);
        for (int i = 0; i < halves.length; i++) {
            x[to + i] += second[i];
        }
    }
}
