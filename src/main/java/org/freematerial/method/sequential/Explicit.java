package org.freematerial.method.sequential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freematerial.method.limits.Candidate;
import org.freematerial.response.Deformation;
import org.freematerial.response.Duals;
import org.freematerial.response.Sensitivity;

/**
 * A constraint that has an approximation of its own.
 *
 * @param shard that of a stress constraint, {@link #DRIVER} or {@link #MODES}
 * @param place among the constraints of its shard
 * @param multiplier its slope in the penalty
 * @param curvature that of the penalty
 * @param load on its adjoint, over the nodes of its shard
 */
record Explicit(
        int shard,
        int place,
        int loadCase,
        double excess,
        double multiplier,
        double curvature,
        double[] load,
        List<Duals.Mode> modes) {
    /** For one of the {@link ModeRows}, which has modes in place of a load. */
    static final int MODES = -2;

    /** For one of the {@link NodalRows}, whose load is over all nodes. */
    static final int DRIVER = -1;

    /** Asks for the most active constraints that are above a level. */
    record Query(Deformation deformation, double level, int most) {}

    static final Comparator<Explicit> MOST_ACTIVE =
            Comparator.comparingDouble((Explicit one) -> -one.multiplier).thenComparingDouble(one -> -one.excess);

    static List<Explicit> of(Candidate shard, Query query) {
        double[] excess = query.deformation.excess(shard.filled());
        int cases = query.deformation.displacements().length;
        int perCase = excess.length / (shard.patch().cells() * cases);
        double[] unit = new double[excess.length];
        Sensitivity sensitivity = new Sensitivity(
                shard.filled(), unit, new Duals(query.deformation, 0, new double[cases], new double[0][], List.of()));
        List<Explicit> chosen = IntStream.range(0, excess.length)
                .filter(place -> excess[place] > query.level || shard.multipliers()[place] > 0)
                .mapToObj(place -> new Explicit(
                        shard.patch().index(),
                        place,
                        place / perCase % cases,
                        excess[place],
                        shard.multipliers()[place],
                        StressPenalty.curvature(shard, place),
                        shard.patch().newVector(1),
                        List.of()))
                .sorted(MOST_ACTIVE)
                .limit(query.most)
                .collect(Collectors.toCollection(ArrayList::new));
        for (Explicit one : chosen) {
            unit[one.place] = 1;
            sensitivity.select(one.place / (excess.length / shard.patch().size()));
            sensitivity.addLoad(one.loadCase, one.load);
            unit[one.place] = 0;
        }
        return chosen;
    }

    /** Without its load. */
    Explicit bare() {
        return new Explicit(shard, place, loadCase, excess, multiplier, curvature, new double[0], modes);
    }
}
