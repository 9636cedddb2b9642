package org.freematerial.method.limits;

import java.util.Arrays;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.engine.Shards;
import org.freematerial.response.Duals;
import org.freematerial.response.Sensitivity;

/**
 * What the cells and some constraints g &lt;= 0 with the multipliers y say of a design.
 *
 * @param error the {@link Stationarity}, plus the sum of y |g|
 * @param violation the largest g
 * @param violationCost the sum of y g over the violated constraints
 * @param multiplierSum the sum of y
 */
public record KktError(double error, double violation, double violationCost, double multiplierSum) {
    private record Query(Duals duals, CellBounds bounds) {}

    /** For the stress constraints and the shards' own multipliers, by one job. */
    public static KktError sum(Shards<Candidate> shards, String job, Duals duals, CellBounds bounds) {
        KktError[] total = {new KktError(0, -1, 0, 0)};
        shards.collect(
                job + ": KKT error",
                new Query(duals, bounds),
                KktError::of,
                (part, index) -> total[0] = total[0].plus(part));
        return total[0];
    }

    private static KktError of(Candidate shard, Query query) {
        double[] moments = Sensitivity.moments(shard.filled(), shard.multipliers(), query.duals);
        double error = Stationarity.of(shard.filled(), moments, query.duals.price(), query.bounds);
        return of(query.duals.deformation().excess(shard.filled()), shard.multipliers())
                .plus(new KktError(error, -1, 0, 0));
    }

    /** That of some constraints alone. */
    public static KktError of(double[] excess, double[] multipliers) {
        double error = 0;
        double violation = -1;
        double cost = 0;
        for (int i = 0; i < excess.length; i++) {
            error += multipliers[i] * Math.abs(excess[i]);
            cost += multipliers[i] * Math.max(0, excess[i]);
            violation = Math.max(violation, excess[i]);
        }
        return new KktError(error, violation, cost, Arrays.stream(multipliers).sum());
    }

    public KktError plus(KktError other) {
        return new KktError(
                error + other.error,
                Math.max(violation, other.violation),
                violationCost + other.violationCost,
                multiplierSum + other.multiplierSum);
    }
}
