package org.freematerial.fem;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Solves homogeneous linear equations by sparse Gaussian elimination: each equation that is new makes one unknown
 * depend on the others. Equations with a small pivot wait until the end, which comes close to complete pivoting and so
 * finds the rank.
 */
final class Elimination {
    /** An equation that the others satisfy this well is not new. Coordinates in decks often have only seven digits. */
    private static final double REDUNDANT = 1e-6;

    private static final double ROUNDING = 1e-14;
    private static final double[] PIVOT_THRESHOLDS = {1e-1, 1e-2, 1e-3, 1e-4, 1e-5, REDUNDANT};
    private static final Form ZERO = new Form();

    private final IntToDoubleFunction unit;
    /** For each unknown, the step that eliminated it, counted from 1; or 0. */
    private final int[] step;

    private final List<Form> expressions = new ArrayList<>();
    private final double[] sum;
    private final boolean[] present;
    private List<Form> waiting = new ArrayList<>();

    /** An equation in independent unknowns only, and the largest term that went into it. */
    private record Reduced(Form form, double scale) {}

    /** Terms are compared after multiplying by their unknown's unit. One whose unit is 0 stays independent: it stands for the number 1. */
    Elimination(int unknowns, IntToDoubleFunction unit) {
        this.unit = unit;
        this.step = new int[unknowns];
        this.sum = new double[unknowns];
        this.present = new boolean[unknowns];
    }

    /** Solves an equation for an independent unknown; false when that unknown cancels out of it. */
    boolean solveFor(int unknown, Form equation) {
        Reduced reduced = reduce(equation);
        for (int k = 0; k < reduced.form.size(); k++) {
            if (reduced.form.unknown(k) == unknown && magnitude(reduced.form, k) > 1e3 * ROUNDING * reduced.scale) {
                pivot(reduced.form, k);
                return true;
            }
        }
        return false;
    }

    /** Imposes an equation, now or in {@link #finish}, on whichever unknown suits it. */
    void impose(Form equation) {
        if (equation.size() == 1 && !isDependent(equation.unknown(0))) {
            pivot(equation, 0);
        } else {
            impose(equation, PIVOT_THRESHOLDS[0]);
        }
    }

    private void impose(Form equation, double threshold) {
        Reduced reduced = reduce(equation);
        int best = -1;
        double largest = REDUNDANT * reduced.scale;
        for (int k = 0; k < reduced.form.size(); k++) {
            if (magnitude(reduced.form, k) > largest) {
                largest = magnitude(reduced.form, k);
                best = k;
            }
        }
        if (best >= 0 && largest >= threshold * reduced.scale) {
            pivot(reduced.form, best);
        } else if (best >= 0) {
            waiting.add(equation);
        }
    }

    /** Imposes the equations that wait, and then leaves only independent unknowns in every expression. */
    void finish() {
        for (double threshold : PIVOT_THRESHOLDS) {
            List<Form> equations = waiting;
            waiting = new ArrayList<>();
            equations.forEach(equation -> impose(equation, threshold));
        }
        shorten();
    }

    /** Leaves only independent unknowns in every expression, so that later equations follow no long chains. */
    void shorten() {
        for (int k = expressions.size() - 1; k >= 0; k--) {
            Form expression = expressions.get(k);
            if (IntStream.range(0, expression.size()).anyMatch(term -> isDependent(expression.unknown(term)))) {
                expressions.set(k, reduce(expression).form);
            }
        }
    }

    /** A function in independent unknowns only. Terms that are left of a cancellation are dropped. */
    Form substituted(Form function) {
        Reduced reduced = reduce(function);
        Form kept = new Form();
        for (int k = 0; k < reduced.form.size(); k++) {
            if (magnitude(reduced.form, k) > REDUNDANT * reduced.scale) {
                kept.add(reduced.form.unknown(k), reduced.form.coefficient(k));
            }
        }
        return kept;
    }

    boolean isDependent(int unknown) {
        return step[unknown] > 0;
    }

    /** An unknown as a function of the independent ones, after {@link #finish}. It must not be changed. */
    Form expression(int unknown) {
        return isDependent(unknown) ? expressions.get(step[unknown] - 1) : new Form().add(unknown, 1);
    }

    private double magnitude(Form form, int term) {
        return Math.abs(form.coefficient(term)) * unit.applyAsDouble(form.unknown(term));
    }

    private void pivot(Form equation, int term) {
        Form expression = equation.size() == 1 ? ZERO : new Form();
        for (int k = 0; k < equation.size(); k++) {
            if (k != term) {
                expression.add(equation.unknown(k), -equation.coefficient(k) / equation.coefficient(term));
            }
        }
        expressions.add(expression);
        step[equation.unknown(term)] = expressions.size();
    }

    /** An expression holds only unknowns that were eliminated later, so substituting the earliest first meets each once. */
    private Reduced reduce(Form equation) {
        Form seen = new Form();
        PriorityQueue<Integer> dependent = new PriorityQueue<>((a, b) -> step[a] - step[b]);
        double scale = accumulate(1, equation, seen, dependent);
        while (!dependent.isEmpty()) {
            int unknown = dependent.remove();
            scale = Math.max(scale, accumulate(sum[unknown], expression(unknown), seen, dependent));
        }
        Form reduced = new Form();
        for (int k = 0; k < seen.size(); k++) {
            int unknown = seen.unknown(k);
            double size = unit.applyAsDouble(unknown);
            if (!isDependent(unknown) && (size == 0 || Math.abs(sum[unknown]) * size > ROUNDING * scale)) {
                reduced.add(unknown, sum[unknown]);
            }
            sum[unknown] = 0;
            present[unknown] = false;
        }
        return new Reduced(reduced, scale);
    }

    private double accumulate(double factor, Form form, Form seen, PriorityQueue<Integer> dependent) {
        double largest = 0;
        for (int k = 0; k < form.size(); k++) {
            int unknown = form.unknown(k);
            sum[unknown] += factor * form.coefficient(k);
            largest = Math.max(largest, Math.abs(factor) * magnitude(form, k));
            if (!present[unknown]) {
                present[unknown] = true;
                seen.add(unknown, 1);
                if (isDependent(unknown)) {
                    dependent.add(unknown);
                }
            }
        }
        return largest;
    }
}
