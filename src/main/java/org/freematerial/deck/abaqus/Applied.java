package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.freematerial.deck.draft.Vector;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.mesh.Region;

/**
 * What one data line applies. A later step replaces it target by target, with a load of the same kind.
 *
 * @param targets nodes, facets or elements, as the kind implies
 * @param region what some of the targets are in the mesh
 * @param action for a magnitude
 * @param gravity its direction, if the load is one; otherwise zero
 */
record Applied(
        Origin origin,
        String kind,
        int[] targets,
        Function<int[], Region> region,
        double magnitude,
        DoubleFunction<Load.Action> action,
        Vector gravity) {
    Applied(
            Origin origin,
            String kind,
            int[] targets,
            Function<int[], Region> region,
            double magnitude,
            DoubleFunction<Load.Action> action) {
        this(origin, kind, targets, region, magnitude, action, Vector.ZERO);
    }

    Applied without(BitSet replaced) {
        int[] kept =
                Arrays.stream(targets).filter(target -> !replaced.get(target)).toArray();
        return new Applied(origin, kind, kept, region, magnitude, action, gravity);
    }

    /** Empty when nothing is left of it. */
    Optional<Load> load(double factor) {
        return targets.length == 0 || magnitude * factor == 0
                ? Optional.empty()
                : Optional.of(new Load(origin, region.apply(targets), action.apply(magnitude * factor)));
    }
}
