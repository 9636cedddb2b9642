package org.freematerial.method.limits;

import org.freematerial.design.cell.CellBounds;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Symmetric;
import org.freematerial.response.Sensitivity;

/**
 * The cells' part of the KKT error: what the Lagrangian would gain, to first order, if each cell's material changed by
 * as much as it has. With the gradient G and the best multiplier b of the bounds on the trace, that is the norm of
 * X^1/2 (G + b I) X^1/2, plus b times the slack of its bound. It has the units of the objective.
 */
public final class Stationarity {
    private final Blocks blocks;
    private final CellBounds bounds;
    private final Symmetric symmetric;
    private final double[] gradient;
    private final double[] part;
    private final double[] product;

    private Stationarity(Blocks blocks, CellBounds bounds) {
        this.blocks = blocks;
        this.bounds = bounds;
        symmetric = new Symmetric(blocks.size(0));
        gradient = new double[blocks.entries()];
        part = new double[gradient.length];
        product = new double[gradient.length];
    }

    /** The sum over a patch, for the {@link Sensitivity moments} of its cells. */
    public static double of(FilledPatch filled, double[] moments, double price, CellBounds bounds) {
        Patch patch = filled.patch();
        Stationarity cell = new Stationarity(patch.kinematics().blocks(), bounds);
        double sum = 0;
        for (int index = 0, at = 0; index < patch.cells(); index++, at += cell.gradient.length) {
            for (int i = 0; i < cell.gradient.length; i++) {
                cell.gradient[i] = -moments[at + i];
            }
            cell.blocks.addIdentity(
                    price * patch.volumes()[index / patch.kinematics().layers()], cell.gradient, 0);
            sum += bounds.onEigenvalues()
                    ? cell.underEigenvalueBounds(filled.cells(), at)
                    : cell.underTraceBounds(filled.cells(), at);
        }
        return sum;
    }

    private double underTraceBounds(double[] cells, int at) {
        blocks.multiply(cells, at, gradient, 0, product, 0);
        double free = norm();
        double multiplier = -Products.dot(product.length, product, 0, cells, at)
                / Products.dot(product.length, cells, at, cells, at);
        for (int i = 0; i < product.length; i++) {
            product[i] += multiplier * cells[at + i];
        }
        double amount = blocks.trace(cells, at);
        return Math.min(
                free, norm() + Math.abs(multiplier * (amount - (multiplier > 0 ? bounds.max() : bounds.min()))));
    }

    /** The positive part of the gradient meets the lower bound, and the negative part the upper. */
    private double underEigenvalueBounds(double[] cells, int at) {
        double sum = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            int side = sign;
            symmetric.apply(value -> Math.max(0, side * value), gradient, 0, part, 0);
            double bound = sign > 0 ? bounds.min() : bounds.max();
            double toBound = sign * (Products.dot(part.length, part, 0, cells, at) - bound * blocks.trace(part, 0));
            sum += Math.min(Math.abs(toBound), Products.dot(part.length, part, 0, cells, at));
        }
        return sum;
    }

    /** The root of the trace of the product's square. */
    private double norm() {
        blocks.multiply(product, 0, product, 0, part, 0);
        return Math.sqrt(Math.max(0, blocks.trace(part, 0)));
    }
}
