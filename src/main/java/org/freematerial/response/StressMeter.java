package org.freematerial.response;

import java.util.Arrays;
import org.freematerial.fem.assembly.PointStresses;
import org.freematerial.linalg.small.Products;

/** The constraints of a {@link StressRule} in one cell and load case, with their derivatives by the stresses. */
public final class StressMeter {
    private final StressRule rule;
    private final PointStresses points;
    private final int components;
    private final double[] stresses;

    /** Each entry belongs to one constraint, and has that one's derivative. */
    private final double[] gradient;

    private final double[] squares;
    private final double[] sums;
    private final double[] changes;
    private double limit;
    private double allowance;

    StressMeter(StressRule rule, PointStresses points) {
        this.rule = rule;
        this.points = points;
        components = rule.linear().length;
        stresses = points.newStresses();
        gradient = points.newStresses();
        squares = new double[rule.applies() ? points.faces() * (rule.atPoints() ? points.maxPoints() : 1) : 0];
        sums = new double[squares.length];
        changes = new double[squares.length];
    }

    /** The constraints of a cell and load case. Those beyond a smaller element's points have no stress. */
    public int count() {
        return squares.length;
    }

    void load(int layer, double[] samples, int loadCase, double amount) {
        limit = rule.limits()[loadCase];
        allowance = 1 + (rule.relaxation() > 0 ? rule.relaxation() / amount : 0);
        points.of(layer, samples, stresses, 0);
        int all = points.faces() * points.points();
        Products.ab(components, all, components, rule.quadratic(), 0, stresses, 0, gradient, 0);
        Arrays.fill(squares, 0);
        Arrays.fill(sums, 0);
        for (int point = 0; point < all; point++) {
            int constraint = constraint(point);
            double share = share(point) / limit;
            for (int i = 0, at = point; i < components; i++, at += all) {
                squares[constraint] += share * stresses[at] * gradient[at] / limit;
                sums[constraint] += share * stresses[at] * rule.linear()[i];
                gradient[at] = share * (2 * gradient[at] / limit + rule.linear()[i]);
            }
        }
    }

    private int constraint(int point) {
        return rule.atPoints() ? point : point / points.points();
    }

    private double share(int point) {
        return rule.atPoints() ? 1 : points.share(point % points.points());
    }

    /** The stresses themselves. */
    public double[] stresses() {
        return stresses;
    }

    /** g. */
    public double excess(int constraint) {
        return squares[constraint] + sums[constraint] - allowance;
    }

    /** The factor by which the stresses are beyond the limit. */
    double ratio(int constraint) {
        return gauge(constraint, allowance);
    }

    /** The measure, in units of stress. */
    double stress(int constraint) {
        return limit * gauge(constraint, 1);
    }

    private double gauge(int constraint, double level) {
        double sum = sums[constraint];
        return (sum + Math.sqrt(sum * sum + 4 * level * Math.max(0, squares[constraint]))) / (2 * level);
    }

    /** Writes the gradient of the sum of each g times its factor. */
    public void gradient(double[] factors, int from, double[] result, int to) {
        int all = points.faces() * points.points();
        for (int point = 0; point < all; point++) {
            double factor = factors[from + constraint(point)];
            for (int at = point; at < components * all; at += all) {
                result[to + at] = factor * gradient[at];
            }
        }
    }

    /** What a change of the stresses does to each g. The next call overwrites the result. */
    public double[] changes(double[] change, int from) {
        Arrays.fill(changes, 0);
        int all = points.faces() * points.points();
        for (int point = 0; point < all; point++) {
            int constraint = constraint(point);
            for (int at = point; at < components * all; at += all) {
                changes[constraint] += gradient[at] * change[from + at];
            }
        }
        return changes;
    }

    /** Multiplies a change of the stresses by the Hessian of a sum of functions of g, with these slopes and curvatures. */
    public void hessian(double[] slopes, double[] curvatures, double[] change, double[] result, int at) {
        changes(change, at);
        int all = points.faces() * points.points();
        Products.ab(components, all, components, rule.quadratic(), 0, change, at, result, at);
        for (int point = 0; point < all; point++) {
            int constraint = constraint(point);
            double own = 2 * slopes[constraint] * share(point) / (limit * limit);
            double along = curvatures[constraint] * changes[constraint];
            for (int i = point; i < components * all; i += all) {
                result[at + i] = own * result[at + i] + along * gradient[i];
            }
        }
    }
}
