package org.freematerial.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.problem.Goal;

/**
 * The proof of a lower bound. For any displacements u that respect the supports and any weights w, every design has
 *
 * <pre>
 * sum w c &gt;= (sum w f'u)^2 / sum w u'Au
 * </pre>
 *
 * and no admissible design stores more energy than the constant parts plus the best {@link Knapsack} of its cells'
 * {@link Rates}. That bounds the compliance for a volume, and the volume for a compliance. With initial strains the energy is
 * not homogeneous in u, and the bound is minus twice the potential energy of u itself. Nothing is assumed of where
 * u came from, so an inexact method cannot fool it.
 */
public final class Certificate {
    private final Domain domain;

    private final CellBounds bounds;
    private final double[] volumes;

    /**
     * A lower bound with its proof.
     *
     * @param value of the compliance or the volume fraction; infinite when no design meets the compliance limit
     * @param dual the free displacements u
     * @param weights those of the load cases; under the worst case they add up to 1
     */
    public record Bound(double value, double[] dual, double[] weights) {}

    public Certificate(Domain domain, CellBounds bounds) {
        this.domain = domain;

        this.bounds = bounds;
        int perElement = domain.model().layers() * bounds.bounded(domain.blocks());
        double[] ofElements = domain.patches().stream()
                .flatMapToDouble(patch -> Arrays.stream(patch.volumes()))
                .toArray();
        volumes = new double[ofElements.length * perElement];
        Arrays.setAll(volumes, item -> ofElements[item / perElement]);
    }

    /** The volume fraction of a design that is full everywhere. */
    public double largestFraction() {
        return bounds.bounded(domain.blocks());
    }

    /** The rates of free displacements, by one job on shards of the domain's patches. */
    public List<double[]> rates(String job, Shards<? extends MaterialShard> shards, double[] dual, double[] weights) {
        List<double[]> rates = new ArrayList<>();
        shards.collect(
                job,
                new Rates.Query(bounds, domain.expand(dual), weights),
                (shard, query) -> Rates.of(shard.patch(), query),
                (reply, index) -> rates.add(reply));
        return rates;
    }

    /**
     * The bound of free displacements whose rates are known.
     *
     * @param weights any under the worst case; otherwise the problem's
     */
    public Bound prove(Goal goal, List<double[]> rates, double[] dual, double[] weights) {
        return prove(goal, rates, dual, weights, 0);
    }

    /**
     * The same under further limits, each a linear form in the design that no admissible design makes negative. The rates
     * include theirs, and so may be negative.
     *
     * @param offset the sum of the forms' constant parts
     */
    public Bound prove(Goal goal, List<double[]> rates, double[] dual, double[] weights, double offset) {
        double total = goal.worstCase() ? Arrays.stream(weights).sum() : 1;
        double work = CaseVectors.dot(weights, domain.vectors().dots(domain.loads(), dual));
        double[] nodal = domain.expand(dual);
        double constant = offset + CaseVectors.dot(weights, domain.vectors().dots(nodal, domain.constantForces(nodal)));

        double[] all = new double[volumes.length];
        int at = 0;
        for (double[] part : rates) {
            System.arraycopy(part, 0, all, at, part.length);
            at += part.length;
        }
        for (int item = 0; item < all.length; item++) {
            constant += bounds.min() * volumes[item] * Math.min(0, all[item]);
            all[item] = Math.max(0, all[item]);
        }
        Knapsack knapsack = new Knapsack(volumes, all, bounds.min(), bounds.max());
        double full = bounds.max() * domain.cellVolume();
        double potential = 2 * work + CaseVectors.dot(weights, domain.offsets());
        boolean strained = domain.structure().isStrained();
        double value;
        if (goal instanceof Goal.MinCompliance stiffest) {
            double energy = constant + knapsack.mostGain(stiffest.volumeFraction() * full);
            value = (strained ? potential - energy : work * work / energy) / total;
        } else {
            double limit = total * ((Goal.MinVolume) goal).complianceLimit();
            value = knapsack.leastCost((strained ? potential - limit : work * work / limit) - constant) / full;
        }
        return new Bound(
                value,
                dual,
                goal.worstCase() ? Arrays.stream(weights).map(w -> w / total).toArray() : domain.weights());
    }
}
