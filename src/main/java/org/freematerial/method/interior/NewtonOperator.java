package org.freematerial.method.interior;

import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.Cell;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Workers;

/**
 * Applies A + 2 J J' to free displacements y of all load cases, on the driver's threads, from the strains and each cell's
 * scaling. J'y is the load of the moment of t e and B y, and J zeta is the force of that zeta's change of material at t
 * e, where e is the present strain and t the root of a case's weight.
 */
final class NewtonOperator implements Operator<double[]> {
    /** The shards that are worked on between two sums, for each thread. More would only hold more forces. */
    private static final int SHARDS_PER_THREAD = 4;

    /** The strains are kept if they take no more than this share of the heap. */
    private static final double ROOM_FOR_STRAINS = 0.15;

    private final Domain domain;
    private final Workers workers;
    private final double[] rootWeights;
    private final double[] zeros;
    private final double[] ones;
    private final Sweep[] sweeps;

    /** Each shard's t e, batch after batch; or nothing, where that is found again in each product. */
    private final double[][] strains;

    /** For the states of each shard's cells, at a point. */
    NewtonOperator(Domain domain, Iterate.Rules rules, List<double[]> states, Point point, Workers workers) {
        this.domain = domain;
        this.workers = workers;
        rootWeights = Arrays.stream(point.weights()).map(Math::sqrt).toArray();
        zeros = new double[rootWeights.length];
        ones = Arrays.stream(zeros).map(zero -> 1).toArray();
        sweeps = new Sweep[states.size()];
        workers.forEach(
                sweeps.length,
                shard -> sweeps[shard] =
                        new Sweep(new Iterate(domain.patches().get(shard), rules, states.get(shard)), point));
        double bytes = Arrays.stream(sweeps)
                .mapToDouble(sweep -> (double) Double.BYTES * sweep.batches() * sweep.strain.length)
                .sum();
        strains = new double[sweeps.length][0];
        if (bytes <= ROOM_FOR_STRAINS * (double) Runtime.getRuntime().maxMemory()) {
            workers.forEach(sweeps.length, shard -> strains[shard] = allStrains(sweeps[shard]));
        }
    }

    private double[] allStrains(Sweep sweep) {
        int length = sweep.strain.length;
        double[] all = new double[sweep.batches() * length];
        for (int batch = 0; batch < sweep.batches(); batch++) {
            findStrains(sweep, batch);
            System.arraycopy(sweep.strain, 0, all, batch * length, length);
        }
        return all;
    }

    private void findStrains(Sweep sweep, int batch) {
        sweep.selectStrains(batch);
        sweep.view.combine(rootWeights, sweep.strain, zeros, sweep.strain, sweep.strain);
    }

    @Override
    public void apply(double[] x, double[] y) {
        int length = domain.vectors().length();
        double[] nodal = domain.expand(x.length == length ? x : Arrays.copyOf(x, length));
        double[] forces = domain.constantForces(nodal);
        double[][] parts = new double[SHARDS_PER_THREAD * workers.threads()][];
        for (int done = 0; done < sweeps.length; done += parts.length) {
            int first = done, count = Math.min(parts.length, sweeps.length - done);
            workers.forEach(count, k -> parts[k] = forces(sweeps[first + k], strains[first + k], nodal));
            for (int k = 0; k < count; k++) {
                domain.patches().get(first + k).addTo(forces, parts[k]);
            }
        }
        System.arraycopy(domain.restrict(forces), 0, y, 0, length);
    }

    private double[] forces(Sweep sweep, double[] kept, double[] nodal) {
        ElementView view = sweep.view;
        Patch patch = view.patch();
        double[] forces = patch.newVector(rootWeights.length);
        double[] material = view.newCells();
        double[] stress = view.newStrains();
        double[] zeta = sweep.lanes.create(sweep.freedoms);
        for (int batch = 0; batch < sweep.batches(); batch++) {
            if (kept.length == 0) {
                findStrains(sweep, batch);
            } else {
                view.select(batch);
                System.arraycopy(kept, batch * sweep.strain.length, sweep.strain, 0, sweep.strain.length);
            }
            sweep.selectCells(batch);
            view.strains(nodal, sweep.strainChange);
            sweep.material(material);
            view.addStress(material, sweep.strainChange, stress);
            view.moments(ones, sweep.strain, sweep.strainChange, sweep.moments);
            for (int layer = 0; layer < sweep.layers; layer++) {
                Cell cell = sweep.cells[layer];
                cell.load(sweep.moments, layer * sweep.entries, 0, zeta, 0);
                sweep.lanes.add(sweep.freedoms, 1, zeta, 0, zeta, 0);
                cell.change(zeta, 0, material, layer * sweep.entries);
            }
            view.addStress(material, sweep.strain, stress);
            view.moveToForces(stress, forces);
        }
        return forces;
    }
}
