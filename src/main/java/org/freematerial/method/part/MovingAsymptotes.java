package org.freematerial.method.part;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.freematerial.method.Checkpoints;

/**
 * The method of moving asymptotes (Svanberg, 1987), for variables in [0, 1] and a few constraints f &lt;= 0. A step
 * minimizes, through its dual, the model in which each function is
 *
 * <pre>
 * f + sum g+ s d / (s - d) - g- s d / (s + d)
 * </pre>
 *
 * where d is a variable's change, s the distance of its asymptotes, and g+ and g- the two signs of the gradient.
 */
final class MovingAsymptotes {
    // Svanberg's factors on the distance, for a variable that keeps its way and for one that turns.
    private static final double WIDEN = 1.2;
    private static final double NARROW = 0.7;

    // The distance at the start, at least and at most, in move limits.
    private static final double FIRST = 2.5;
    private static final double NEAREST = 0.05;
    private static final double FARTHEST = 10;

    /** A step stays this share of the way to an asymptote. */
    private static final double REACH = 0.9;

    /** A variable whose gradient is below this share of its part of the volume hardly moves. */
    private static final double DAMPING = 1e-4;

    /** Between logarithms, multipliers are of the order of 1. None is held above this. */
    private static final double HIGHEST_FLOOR = 1.5;

    private static final int SWEEPS = 25;
    private static final int ROOT_STEPS = 40;
    private static final double RESIDUAL = 1e-5;

    private final double[] shares;
    /** In move limits. */
    private final double[] distances;

    private final double[] lastChange;
    private final double[] multipliers;

    /**
     * A function at the present point.
     *
     * @param cap the most that a unit of violation may cost the objective, which decides between constraints that conflict
     * @param kept the least multiple of its last multiplier that it gets. The model of a peak is met by a local change at
     *     next to no price, and with that price the rest of the design would be stripped
     */
    record Row(double value, double[] gradient, double cap, double kept) {}

    MovingAsymptotes(double[] sizes, int constraints) {
        double total = Arrays.stream(sizes).sum();
        shares = Arrays.stream(sizes).map(size -> size / total).toArray();
        distances = new double[sizes.length];
        Arrays.fill(distances, FIRST);
        lastChange = new double[sizes.length];
        multipliers = new double[constraints];
    }

    /** Forgets what earlier steps have shown of the curvature. */
    void restart() {
        Arrays.fill(distances, FIRST);
        Arrays.fill(lastChange, 0);
    }

    /** The next point, at most the move limit away in each variable. */
    double[] step(double[] x, double[] objective, List<Row> constraints, double move) {
        Model model = new Model(x, objective, move);
        double[] floors = new double[multipliers.length];
        for (int i = 0; i < multipliers.length; i++) {
            floors[i] = Math.min(HIGHEST_FLOOR, constraints.get(i).kept * multipliers[i]);
            multipliers[i] = Math.max(floors[i], multipliers[i]);
            model.add(multipliers[i], constraints.get(i).gradient);
        }
        boolean settled = false;
        for (int sweep = 0; sweep < SWEEPS && !settled; sweep++) {
            settled = true;
            for (int i = 0; i < multipliers.length; i++) {
                double change = model.balance(constraints.get(i), multipliers[i], floors[i]);
                model.add(change, constraints.get(i).gradient);
                multipliers[i] += change;
                settled &= change == 0;
            }
        }
        double[] next = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double change = model.change(j, 0, 0);
            double trend = change * lastChange[j];
            double factor = trend > 0 ? WIDEN : trend < 0 ? NARROW : 1;
            distances[j] = Math.min(FARTHEST, Math.max(NEAREST, factor * distances[j]));
            lastChange[j] = change;
            next[j] = Math.min(1, Math.max(0, x[j] + change));
        }
        return next;
    }

    /** The model of the Lagrangian. */
    private final class Model {
        private final double[] x;
        private final double move;
        private final double[] rising;
        private final double[] falling;

        Model(double[] x, double[] objective, double move) {
            this.x = x;
            this.move = move;
            rising = Arrays.stream(shares).map(share -> DAMPING * share).toArray();
            falling = rising.clone();
            add(1, objective);
        }

        void add(double factor, double[] gradient) {
            for (int j = 0; factor != 0 && j < x.length; j++) {
                (gradient[j] > 0 ? rising : falling)[j] += factor * Math.abs(gradient[j]);
            }
        }

        /** The best change of a variable, were the two sums of its gradients greater by these. */
        double change(int j, double moreRising, double moreFalling) {
            double least = DAMPING * shares[j];
            double root =
                    Math.sqrt(Math.max(least, falling[j] + moreFalling) / Math.max(least, rising[j] + moreRising));
            double distance = move * distances[j];
            double limit = Math.min(move, REACH * distance);
            double free = distance * (root - 1) / (root + 1);
            return Math.max(-Math.min(limit, x[j]), Math.min(Math.min(limit, 1 - x[j]), free));
        }

        /** A constraint's model at the minimum, were its multiplier greater by a shift. */
        private double value(Row row, double shift) {
            double value = row.value;
            for (int j = 0; j < x.length; j++) {
                double g = row.gradient[j];
                double distance = move * distances[j];
                double d = g > 0 ? change(j, shift * g, 0) : change(j, 0, -shift * g);
                value += g * distance * d / (g > 0 ? distance - d : distance + d);
            }
            return value;
        }

        /** The shift of a multiplier that maximizes the dual, by the Illinois rule. */
        double balance(Row row, double multiplier, double floor) {
            double near = 0;
            double atNear = value(row, 0);
            double end = atNear > 0 ? row.cap - multiplier : floor - multiplier;
            if (Math.abs(atNear) <= RESIDUAL || Math.abs(end) <= RESIDUAL * RESIDUAL) {
                return 0;
            }
            double far = near;
            double atFar = atNear;
            for (double stride = 0.1 * multiplier + 0.01; atFar * atNear > 0; stride *= 4) {
                if (far == end) {
                    return end;
                }
                near = far;
                atNear = atFar;
                far = Math.copySign(Math.min(stride, Math.abs(end)), end);
                atFar = value(row, far);
            }
            for (int step = 0; step < ROOT_STEPS && Math.abs(atFar) > RESIDUAL / 2; step++) {
                double next = far - atFar * (far - near) / (atFar - atNear);
                double atNext = value(row, next);
                near = atNext * atFar < 0 ? far : near;
                atNear = atNext * atFar < 0 ? atFar : atNear / 2;
                far = next;
                atFar = atNext;
            }
            return far;
        }
    }

    void save(Map<String, double[]> state) {
        state.put("asymptotes", distances.clone());
        state.put("lastChange", lastChange.clone());
        state.put("multipliers", multipliers.clone());
    }

    void restore(Map<String, double[]> state) {
        System.arraycopy(Checkpoints.array(state, "asymptotes"), 0, distances, 0, distances.length);
        System.arraycopy(Checkpoints.array(state, "lastChange"), 0, lastChange, 0, lastChange.length);
        System.arraycopy(Checkpoints.array(state, "multipliers"), 0, multipliers, 0, multipliers.length);
    }
}
