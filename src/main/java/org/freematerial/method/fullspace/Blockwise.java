package org.freematerial.method.fullspace;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Products;
import org.freematerial.method.limits.Candidate;
import org.freematerial.response.LoadedElement;

/**
 * A shard's part of the Newton system (Kennedy, equation 13). What belongs to an element's nodes is ordered by element,
 * load case, node and component.
 *
 * @param gradient r_x
 * @param curvature the diagonal block of x
 * @param convexity for each element, what would make the model convex if it were added to that
 * @param estimate for each element, what its stress limits add to the reduced Hessian, if its strains fell with its thickness
 * @param byState A(u)
 * @param byAdjoint A(psi) + mu C_ux
 * @param stateGradient the barrier's part of r_u, over the patch's nodes in all load cases
 * @param stateCurvature the values of mu C_uu, for each load case
 * @param slackness the sum of each multiplier times its slack
 */
record Blockwise(
        double[] gradient,
        double[] curvature,
        double[] convexity,
        double[] estimate,
        double[] byState,
        double[] byAdjoint,
        double[] stateGradient,
        double[][] stateCurvature,
        double slackness) {
    /**
     * The point.
     *
     * @param adjoints the nodal psi of each load case
     * @param price of the volume
     * @param weight the share of u that psi is compared with
     * @param primalDual whether the shard's multipliers, if it has any, stand for those of the stress barrier
     */
    record Request(
            SheetBarrier sheet, double[][] adjoints, double price, double mu, double weight, boolean primalDual) {}

    static Blockwise of(Candidate shard, Request request) {
        return new Builder(shard, request).build();
    }

    private static final class Builder {
        private final Patch patch;
        private final Request request;
        private final double[] multipliers;
        private final LoadedElement element;
        private final MatrixBarrier barrier;
        private final Blockwise result;
        private final BlockMatrix[] matrices;
        private final int components;
        private final double[] strain;
        private final double[] unit;

        // The derivatives of the stresses and the allowance by each of du and by x, and the barrier's by those.
        private final double[] rows;
        private final double[] gradient;
        private final double[] hessian;
        private final double[] weighted;
        private final double[] products;
        private double slackness;

        /** The derivative of mass and equilibrium by the present element's thickness. */
        private double netPrice;

        Builder(Candidate shard, Request request) {
            patch = shard.patch();
            this.request = request;
            multipliers = request.primalDual ? shard.multipliers() : new double[0];
            element = new LoadedElement(shard.filled(), request.sheet.deformation());
            barrier = MatrixBarrier.of(element, request.sheet.aggregation());
            components = patch.kinematics().components();
            int cases = element.strains.length;
            int length = patch.connectivity().length * components * cases;
            matrices = IntStream.range(0, cases)
                    .mapToObj(loadCase -> patch.newMatrix(1))
                    .toArray(BlockMatrix[]::new);
            result = new Blockwise(
                    new double[patch.size()],
                    new double[patch.size()],
                    new double[patch.size()],
                    new double[patch.size()],
                    new double[length],
                    new double[length],
                    patch.newVector(cases),
                    Arrays.stream(matrices).map(BlockMatrix::values).toArray(double[][]::new),
                    0);
            strain = element.view.newStrains();
            unit = element.view.newRows(1);
            gradient = new double[element.points.newStresses().length + 1];
            hessian = new double[gradient.length * gradient.length];
            rows = new double[(unit.length + 1) * gradient.length];
            weighted = new double[rows.length];
            products = new double[(unit.length + 1) * (unit.length + 1)];
        }

        Blockwise build() {
            element.forEachCell((layer, loadCase, first) -> {
                if (loadCase == 0) {
                    addElement();
                }
                addEquilibrium(loadCase);
                addBarrier(loadCase);
                if (loadCase == matrices.length - 1) {
                    // A negative entry would take a shift of all elements, however little this one matters.
                    result.curvature[element.index()] +=
                            request.sheet.thickness().bend(element.material[0]) * Math.max(0, netPrice);
                }
            });
            return new Blockwise(
                    result.gradient,
                    result.curvature,
                    result.convexity,
                    result.estimate,
                    result.byState,
                    result.byAdjoint,
                    result.stateGradient,
                    result.stateCurvature,
                    slackness);
        }

        private void addElement() {
            Thickness thickness = request.sheet.thickness();
            int index = element.index();
            double t = element.material[0];
            double price = request.price * patch.volumes()[index];
            double above = thickness.above(t);
            double below = thickness.below(t);
            result.gradient[index] = price * thickness.slope(t) - request.mu / above + request.mu / below;
            result.curvature[index] = request.mu / (above * above) + request.mu / (below * below);
            result.convexity[index] = 0.01 * price / t * thickness.slope(t) * thickness.slope(t);
            slackness += request.mu;
            netPrice = price;
            int size = element.points.length() + 1;
            Arrays.fill(rows, 0);
            for (int i = 0; i < element.view.rows(); i++) {
                Arrays.fill(unit, 0);
                unit[i] = 1;
                element.view.operator().strains(unit, strain, 0);
                element.points.of(0, strain, rows, i * size);
            }
            rows[(element.view.rows() + 1) * size - 1] = element.rule.relaxation();
        }

        private int at(int loadCase) {
            return element.view.firstRow() * matrices.length + loadCase * element.view.rows();
        }

        private void addEquilibrium(int loadCase) {
            double t = element.material[0];
            double slope = request.sheet.thickness().slope(t);
            double[] own = element.strains[loadCase];
            int samples = element.points.length();
            element.view.strains(request.adjoints[loadCase], strain);
            double work = Products.dot(samples, own, 0, strain, 0);
            double apart = Products.dot(samples, strain, 0, strain, 0)
                    + request.weight * (2 * work + request.weight * Products.dot(samples, own, 0, own, 0));
            result.gradient[element.index()] += slope * work;
            netPrice += work;
            result.convexity[element.index()] += slope * slope * apart / (t * request.weight);
            result.estimate[element.index()] += 2 * slope * slope * Math.abs(work) / t;
            addForces(own, slope, result.byState, at(loadCase));
            addForces(strain, slope, result.byAdjoint, at(loadCase));
        }

        private void addForces(double[] stress, double factor, double[] target, int at) {
            element.view.operator().forces(stress, 0, unit);
            for (int i = 0; i < element.view.rows(); i++) {
                target[at + i] += factor * unit[i];
            }
        }

        private void addBarrier(int loadCase) {
            double t = element.material[0];
            double mu = request.mu;
            barrier.value(loadCase, request.sheet.allowance(t));
            if (multipliers.length > 0) {
                barrier.use(multipliers, element.first(0, loadCase), mu);
            }
            slackness += mu * barrier.derive(gradient, hessian);
            int index = element.index();
            int size = element.points.length() + 1;
            int last = element.view.rows();
            int count = last + 1;
            Products.ab(1, size, size - 1, element.meter.stresses(), 0, hessian, 0, weighted, 0);
            double relative = request.sheet.thickness().slope(t) / t;
            result.estimate[index] +=
                    mu * relative * relative * Products.dot(size - 1, weighted, 0, element.meter.stresses(), 0);
            Products.ab(count, size, size, rows, 0, hessian, 0, weighted, 0);
            Products.abt(count, count, size, weighted, 0, rows, 0, products, 0);
            result.gradient[index] += mu * Products.dot(size, rows, last * size, gradient, 0);
            result.curvature[index] += mu * products[count * count - 1];
            int first = patch.elementStart()[index];
            BlockMatrix matrix = matrices[loadCase];
            for (int i = 0; i < last; i++) {
                int row = patch.connectivity()[first + i / components];
                result.byAdjoint[at(loadCase) + i] += mu * products[i * count + last];
                result.stateGradient[(row * matrices.length + loadCase) * components + i % components] +=
                        mu * Products.dot(size, rows, i * size, gradient, 0);
                for (int j = 0; j < last; j++) {
                    int column = patch.connectivity()[first + j / components];
                    if (column <= row) {
                        matrix.values()[
                                        (matrix.pattern().find(row, column) * components + i % components) * components
                                                + j % components] +=
                                mu * products[i * count + j];
                    }
                }
            }
        }
    }
}
