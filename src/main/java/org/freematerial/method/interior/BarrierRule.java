package org.freematerial.method.interior;

import java.util.function.DoubleSupplier;
import org.freematerial.problem.Variant;

/** Chooses the complementarity, N mu, that a step aims at. */
interface BarrierRule {
    /** An iterate with no more than this multiple of its target has solved that barrier problem well enough. */
    double CENTRED = 1.5;

    /**
     * Chooses one target.
     *
     * @param last that of the step before, or infinity
     * @param predictor takes a predictor step when asked, which the step then corrects, and gives its complementarity
     */
    double target(double now, double last, DoubleSupplier predictor);

    static BarrierRule of(Variant variant) {
        return switch (variant.barrier()) {
            case MEHROTRA -> (now, last, predictor) -> Math.min(now, Math.pow(predictor.getAsDouble(), 2) / now);
            case PROPORTIONAL -> (now, last, predictor) -> variant.centering() * now;
            case GEOMETRIC ->
                (now, last, predictor) -> now > CENTRED * last ? last : variant.centering() * Math.min(now, last);
        };
    }
}
