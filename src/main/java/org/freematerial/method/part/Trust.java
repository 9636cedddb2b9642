package org.freematerial.method.part;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.freematerial.method.Checkpoints;

/** Shortens the steps that overshoot a limit, and takes back those that cost a design a member. All values are logarithms. */
final class Trust {
    /** A step overshoots if it adds this much to the violation. */
    private static final double OVERSHOOT = 0.02;

    // The factors on the move limit after such a step and after any other, and the least share of it.
    private static final double SHRINK = 0.6;
    private static final double GROW = 1.15;
    private static final double LEAST = 0.1;

    /** The merit of a part is its objective and this many times its violation. */
    private static final double PENALTY = 2;

    /** A part whose merit is so much worse than the best one's is a setback. */
    private static final double SETBACK = 0.2;

    private double share = 1;
    private double lastExcess = Double.POSITIVE_INFINITY;
    private double bestMerit = Double.POSITIVE_INFINITY;
    private double[] best = new double[0];
    private double[] bestPart = new double[0];
    private double[] guarded = new double[0];
    /** Those in a row. */
    private int setbacks;

    /** Hears that the next design is judged in another way than the last. */
    void forget() {
        bestMerit = Double.POSITIVE_INFINITY;
    }

    /**
     * Hears of each design, whose excess is the largest violation, or 0. A part is held against the best so far, and a grey
     * design, whose problem keeps changing, against the last.
     */
    void observe(double[] variables, double[] densities, double objective, double excess, boolean part) {
        double merit = objective + (part ? PENALTY * excess : 0);
        boolean setback = merit > bestMerit + SETBACK && (part || setbacks == 0);
        setbacks = setback ? setbacks + 1 : 0;
        boolean overshot = setback || excess > lastExcess + OVERSHOOT;
        share = overshot ? Math.max(LEAST, SHRINK * share) : Math.min(1, GROW * share);
        lastExcess = excess;
        if (part ? !(merit >= bestMerit) : !setback) {
            bestMerit = merit;
            best = variables;
            bestPart = densities;
        }
        if (setbacks == 2) {
            double[] before = guarded;
            guarded = new double[densities.length];
            Arrays.setAll(guarded, e -> Math.max(bestPart[e] - densities[e], before.length > 0 ? before[e] : 0));
        }
    }

    /** Whether a part was set back when it lost this element, even in half a step. */
    boolean guards(int element) {
        return guarded.length > 0 && guarded[element] > 0;
    }

    /** Of the move limit. */
    double share() {
        return share;
    }

    /** The variables of the best part. */
    double[] best() {
        return best;
    }

    /** After a setback, the point halfway back to the best part; after another, that part itself. */
    Optional<double[]> retreat(double[] variables) {
        if (setbacks != 1) {
            return setbacks == 2 ? Optional.of(best) : Optional.empty();
        }
        double[] halfway = new double[variables.length];
        Arrays.setAll(halfway, i -> (variables[i] + best[i]) / 2);
        return Optional.of(halfway);
    }

    void save(Map<String, double[]> state) {
        state.put("trust", new double[] {share, lastExcess, bestMerit, setbacks});
        state.put("bestVariables", best);
        state.put("bestPart", bestPart);
        state.put("guarded", guarded);
    }

    void restore(Map<String, double[]> state) {
        double[] numbers = Checkpoints.array(state, "trust");
        share = numbers[0];
        lastExcess = numbers[1];
        bestMerit = numbers[2];
        setbacks = (int) numbers[3];
        best = Checkpoints.array(state, "bestVariables");
        bestPart = Checkpoints.array(state, "bestPart");
        guarded = Checkpoints.array(state, "guarded");
    }
}
