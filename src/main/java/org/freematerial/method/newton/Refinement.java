package org.freematerial.method.newton;

import java.util.function.UnaryOperator;

/**
 * Conjugate gradients for the Newton step of a Hessian M + E, from the step of M, which is also the preconditioner. No
 * product with M is formed: each vector carries the load that M answers with it.
 */
final class Refinement {
    private static final int MOST_STEPS = 25;

    /** The iteration ends when the residual's energy has fallen to this share. */
    private static final double ENOUGH = 0.02;

    private final Tangent first;
    private final double firstSlope;

    /**
     * A step, and the derivative of the merit function along it.
     *
     * @param firstLength the best multiple of the step of M
     */
    record Result(Tangent step, double slope, double firstLength) {}

    /** The step -M^-1 (share g + load), for the gradient g. */
    private record Answer(double share, Tangent load, Tangent step) {
        Answer plus(double factor, Answer other) {
            return new Answer(
                    share + factor * other.share, load.plus(factor, other.load), step.plus(factor, other.step));
        }
    }

    /** For the step -M^-1 g and its slope. */
    Refinement(Tangent first, double firstSlope) {
        this.first = first;
        this.firstSlope = firstSlope;
    }

    /**
     * Stops early at a direction without positive curvature.
     *
     * @param error the product with E
     * @param answer gives -M^-1 times a load
     */
    Result run(UnaryOperator<Tangent> error, UnaryOperator<Tangent> answer) {
        Answer residual = new Answer(1, first.times(0), first);
        Answer direction = residual;
        Answer sum = residual.plus(-1, residual);
        double energy = -firstSlope;
        double firstLength = 1;
        for (int step = 0; step < MOST_STEPS && energy > ENOUGH * -firstSlope; step++) {
            Tangent load = error.apply(direction.step);
            double curvature = inner(direction, direction) + load.dot(direction.step);
            if (!(curvature > 0)) {
                break;
            }
            double length = energy / curvature;
            firstLength = step == 0 ? length : firstLength;
            sum = sum.plus(length, direction);
            residual = residual.plus(-length, direction.plus(-1, new Answer(0, load, answer.apply(load))));
            double last = energy;
            energy = inner(residual, residual);
            direction = residual.plus(energy / last, direction);
        }

        return slope(sum) < 0 ? new Result(sum.step, slope(sum), firstLength) : new Result(first, firstSlope, 1);
    }

    /** g'x. */
    private double slope(Answer x) {
        return x.share * firstSlope + x.load.dot(first);
    }

    /** x'My. */
    private double inner(Answer x, Answer y) {
        return -(y.share * slope(x) + y.load.dot(x.step));
    }
}
