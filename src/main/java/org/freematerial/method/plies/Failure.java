package org.freematerial.method.plies;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.fem.shell.MidSurface;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Products;
import org.freematerial.problem.PlyLimit;
import org.freematerial.problem.Problem;
import org.freematerial.problem.StressLimit;

/**
 * The forces and moments in the elements of an analysed design, and how near any laminate would be to failure under them.
 * For the laminate that was analysed, that is exact. A {@link Criterion} is convex, so of each angle only the outer faces
 * of its two outermost plies count.
 */
final class Failure {
    /** The relative step of a finite difference: about the root of the rounding error. */
    private static final double DIFFERENCE = 1e-7;

    private final List<Criterion> criteria;
    private final List<Criterion> binding;
    private final boolean atPoints;
    private final int cases;

    /** For each angle, the squares of its cosine and sine, and sqrt 2 times their product. */
    private final double[][] turns;

    /** For each element, N and M by load case, as [6][point]. */
    private final double[][] resultants;

    /** For each element, the share of each point in its area. */
    private final double[][] shares;

    /** For each element, the load case that is the worst for its own laminate, and the ratio there. */
    private final int[] worstCase;

    private final double[] ratios;

    Failure(Shell shell, Laminate[] laid, double[][] displacements, Workers workers) {
        Problem problem = shell.problem();
        criteria = Criterion.of(shell);
        binding = criteria.stream().filter(Criterion::binds).toList();
        atPoints = problem.plyFailure().map(PlyLimit::atPoints).orElse(false)
                || problem.stress().map(StressLimit::atPoints).orElse(false);
        cases = displacements.length;
        turns = Arrays.stream(shell.stock().angles())
                .map(Math::toRadians)
                .mapToObj(angle -> new double[] {
                    Math.pow(Math.cos(angle), 2), Math.pow(Math.sin(angle), 2), Math.sin(2 * angle) / Math.sqrt(2)
                })
                .toArray(double[][]::new);
        resultants = new double[shell.size()][];
        shares = new double[shell.size()][];
        worstCase = new int[shell.size()];
        ratios = new double[shell.size()];
        workers.forRanges(shell.size(), Gauge.GRAIN, (from, to) -> {
            Gauge gauge = new Gauge(shell);
            for (int e = from; e < to; e++) {
                read(gauge, e, laid[e], displacements);
            }
        });
    }

    private void read(Gauge gauge, int e, Laminate laminate, double[][] displacements) {
        MidSurface surface = gauge.select(e, laminate);
        int points = surface.points();
        double[] roots = surface.rootWeights();
        shares[e] = IntStream.range(0, points)
                .mapToDouble(p -> roots[p] * roots[p] / surface.area())
                .toArray();
        resultants[e] = new double[cases * 6 * points];
        double[] strain = new double[MidSurface.CAPACITY];
        for (int loadCase = 0, at = 0; loadCase < cases; loadCase++, at += 6 * points) {
            gauge.read(displacements[loadCase], strain);
            for (int k = 0; k < 6 * points; k++) {
                strain[k] /= roots[k % points];
            }
            Products.ab(3, points, 3, laminate.membrane(), 0, strain, 0, resultants[e], at);
            Products.ab(3, points, 3, laminate.bending(), 0, strain, 3 * points, resultants[e], at + 3 * points);
            double ratio = largest(binding, e, laminate, loadCase);
            if (ratio > ratios[e]) {
                ratios[e] = ratio;
                worstCase[e] = loadCase;
            }
        }
    }

    List<Criterion> criteria() {
        return criteria;
    }

    boolean binds() {
        return !binding.isEmpty();
    }

    /** The share of its limits that each element uses, with the laminate that was analysed. */
    double[] ratios() {
        return ratios;
    }

    /** The share of the limits that a laminate would use in an element; or any share above a ceiling, once that is passed. */
    double ratio(int e, Laminate laminate, double ceiling) {
        double ratio = 0;
        for (int k = 0; binds() && k < cases && ratio <= ceiling; k++) {
            ratio = Math.max(ratio, largest(binding, e, laminate, (worstCase[e] + k) % cases));
        }
        return ratio;
    }

    /** The largest of some measures in any ply, each over its limit if it has one. */
    double largest(List<Criterion> some, int e, Laminate laminate, int loadCase) {
        return largest(some, e, laminate, loadCase, strain(e, laminate, loadCase));
    }

    int worstCase(int e) {
        return worstCase[e];
    }

    /** The derivative of an element's ratio in its worst case by its stretch and curvature, as [6][point]. */
    double[] gradient(int e, Laminate laminate) {
        double[] strain = strain(e, laminate, worstCase[e]);
        double half = laminate.thickness() / 2;
        double size = 0;
        for (int k = 0; k < strain.length; k++) {
            size = Math.max(size, Math.abs(strain[k]) * (2 * k < strain.length ? 1 : half));
        }
        double[] gradient = new double[strain.length];
        for (int k = 0; k < strain.length; k++) {
            double step = DIFFERENCE * size / (2 * k < strain.length ? 1 : half);
            double[] moved = strain.clone();
            moved[k] += step;
            gradient[k] = (largest(binding, e, laminate, worstCase[e], moved) - ratios[e]) / step;
        }
        return gradient;
    }

    private double[] strain(int e, Laminate laminate, int loadCase) {
        int points = shares[e].length;
        int at = 6 * points * loadCase;
        double[] strain = new double[6 * points];
        Products.ab(3, points, 3, laminate.membraneInverse(), 0, resultants[e], at, strain, 0);
        Products.ab(3, points, 3, laminate.bendingInverse(), 0, resultants[e], at + 3 * points, strain, 3 * points);
        return strain;
    }

    private double largest(List<Criterion> some, int e, Laminate laminate, int loadCase, double[] strain) {
        double largest = 0;
        for (Criterion criterion : some) {
            double limit = criterion.binds() ? criterion.limits()[loadCase] : 1;
            for (int angle = 0; angle < turns.length; angle++) {
                double height = laminate.heights()[angle];
                if (height > 0) {
                    double below = onFace(criterion.measure(), strain, shares[e], turns[angle], -height);
                    double above = onFace(criterion.measure(), strain, shares[e], turns[angle], height);
                    largest = Math.max(largest, Math.max(below, above) / limit);
                }
            }
        }
        return largest;
    }

    /** The root mean square over the element, or the largest value at a point. */
    private double onFace(Criterion.Measure measure, double[] strain, double[] share, double[] turn, double height) {
        int points = share.length;
        double squares = 0;
        for (int p = 0; p < points; p++) {
            double x = strain[p] + height * strain[3 * points + p];
            double y = strain[points + p] + height * strain[4 * points + p];
            double xy = strain[2 * points + p] + height * strain[5 * points + p];
            double value = measure.of(
                    turn[0] * x + turn[1] * y + turn[2] * xy,
                    turn[1] * x + turn[0] * y - turn[2] * xy,
                    turn[2] * (y - x) + (turn[0] - turn[1]) * xy);
            squares = atPoints ? Math.max(squares, value * value) : squares + share[p] * value * value;
        }
        return Math.sqrt(squares);
    }
}
