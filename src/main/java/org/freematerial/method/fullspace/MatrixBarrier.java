package org.freematerial.method.fullspace;

import java.util.Arrays;
import org.freematerial.response.LoadedElement;

/**
 * The barrier of one element's stress limits in one load case, as a function of its stresses and then its allowance. Its
 * derivatives are those at the last value.
 */
interface MatrixBarrier {
    static MatrixBarrier of(LoadedElement element, double aggregation) {
        return aggregation > 0 ? new MatrixAggregate(element, aggregation) : new Pointwise(element);
    }

    /** For the load case that the element's meter has been turned to. Not a number beyond the limit. */
    double value(int loadCase, double allowance);

    /**
     * Writes the gradient and the Hessian.
     *
     * @return the sum of each multiplier times its slack, over the barrier parameter
     */
    double derive(double[] gradient, double[] hessian);

    /** Makes the next derivatives those of a Lagrangian with these multipliers, where a barrier has one for each place. */
    default void use(double[] multipliers, int first, double mu) {}

    /**
     * The linear matrix inequality [I, L's; s'L, allowance - q's] &gt;= 0 at each place, for Q = L L' (Kennedy, equation 3).
     * Its determinant is -g, so its barrier needs no matrix.
     */
    final class Pointwise implements MatrixBarrier {
        private final LoadedElement element;
        private final double[] slopes;
        private final double[] curvatures;
        private final double[] unit;
        private final double[] column;
        private double products;

        Pointwise(LoadedElement element) {
            this.element = element;
            slopes = new double[element.meter.count()];
            curvatures = new double[slopes.length];
            unit = element.points.newStresses();
            column = element.points.newStresses();
        }

        @Override
        public double value(int loadCase, double allowance) {
            double sum = 0;
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = -1 / element.meter.excess(i);
                curvatures[i] = slopes[i] * slopes[i];
                sum += Math.log(slopes[i]);
            }
            products = slopes.length;
            return sum;
        }

        @Override
        public void use(double[] multipliers, int first, double mu) {
            products = 0;
            for (int i = 0; i < slopes.length; i++) {
                double slope = multipliers[first + i] / mu;
                products += slope / slopes[i];
                curvatures[i] = slope * slopes[i];
                slopes[i] = slope;
            }
        }

        @Override
        public double derive(double[] gradient, double[] hessian) {
            int length = element.points.length();
            int size = length + 1;
            element.meter.gradient(slopes, 0, gradient, 0);
            gradient[length] = -Arrays.stream(slopes).sum();
            element.meter.gradient(curvatures, 0, hessian, length * size);
            for (int i = 0; i < length; i++) {
                unit[i] = 1;
                element.meter.hessian(slopes, curvatures, unit, column, 0);
                unit[i] = 0;
                System.arraycopy(column, 0, hessian, i * size, length);
                hessian[length * size + i] *= -1;
                hessian[i * size + length] = hessian[length * size + i];
            }
            hessian[size * size - 1] = Arrays.stream(curvatures).sum();
            return products;
        }
    }
}
