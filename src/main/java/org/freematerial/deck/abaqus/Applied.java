package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import org.freematerial.deck.draft.Units;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.linalg.Vec;

/**
 * What one data line applies. A later step replaces it target by target, with a load of the same kind.
 *
 * @param targets nodes, facets or {@link Units}, as the kind implies
 * @param placing makes the load of an action on some of the targets
 * @param action for a magnitude
 * @param gravity its direction, if the load is one; otherwise zero
 */
record Applied(
        Origin origin,
        String kind,
        int[] targets,
        BiFunction<int[], Load.Action, Load> placing,
        double magnitude,
        DoubleFunction<Load.Action> action,
        Vec gravity) {
    Applied(
            Origin origin,
            String kind,
            int[] targets,
            BiFunction<int[], Load.Action, Load> placing,
            double magnitude,
            DoubleFunction<Load.Action> action) {
        this(origin, kind, targets, placing, magnitude, action, Vec.ZERO);
    }

    Applied without(IntPredicate replaced) {
        int[] kept =
                Arrays.stream(targets).filter(target -> !replaced.test(target)).toArray();
        return new Applied(origin, kind, kept, placing, magnitude, action, gravity);
    }

    /** Empty when nothing is left of it. */
    Optional<Load> load(double factor) {
        return targets.length == 0 || magnitude * factor == 0
                ? Optional.empty()
                : Optional.of(placing.apply(targets, action.apply(magnitude * factor)));
    }
}
