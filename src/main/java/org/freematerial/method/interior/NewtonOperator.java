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
    private final ElementPass[] passes;

    /** Each shard's t e, batch after batch; or nothing, where that is found again in each product. */
    private final double[][] strains;

    /** For the states of each shard's cells, at a point. */
    NewtonOperator(Domain domain, Iterate.Rules rules, List<double[]> states, Point point, Workers workers) {
        this.domain = domain;
        this.workers = workers;
        rootWeights = Arrays.stream(point.weights()).map(Math::sqrt).toArray();
        zeros = new double[rootWeights.length];
        ones = Arrays.stream(zeros).map(zero -> 1).toArray();
        passes = new ElementPass[states.size()];
        workers.forEach(
                passes.length,
                shard -> passes[shard] =
                        new ElementPass(new Iterate(domain.patches().get(shard), rules, states.get(shard)), point));
        double bytes = Arrays.stream(passes)
                .mapToDouble(pass -> (double) Double.BYTES * pass.batches() * pass.strain.length)
                .sum();
        strains = new double[passes.length][0];
        if (bytes <= ROOM_FOR_STRAINS * (double) Runtime.getRuntime().maxMemory()) {
            workers.forEach(passes.length, shard -> strains[shard] = allStrains(passes[shard]));
        }
    }

    private double[] allStrains(ElementPass pass) {
        int length = pass.strain.length;
        double[] all = new double[pass.batches() * length];
        for (int batch = 0; batch < pass.batches(); batch++) {
            findStrains(pass, batch);
            System.arraycopy(pass.strain, 0, all, batch * length, length);
        }
        return all;
    }

    private void findStrains(ElementPass pass, int batch) {
        pass.selectStrains(batch);
        pass.view.combine(rootWeights, pass.strain, zeros, pass.strain, pass.strain);
    }

    @Override
    public void apply(double[] x, double[] y) {
        int length = domain.vectors().length();
        double[] nodal = domain.expand(x.length == length ? x : Arrays.copyOf(x, length));
        double[] forces = domain.constantForces(nodal);
        double[][] parts = new double[SHARDS_PER_THREAD * workers.threads()][];
        for (int done = 0; done < passes.length; done += parts.length) {
            int first = done, count = Math.min(parts.length, passes.length - done);
            workers.forEach(count, k -> parts[k] = forces(passes[first + k], strains[first + k], nodal));
            for (int k = 0; k < count; k++) {
                domain.patches().get(first + k).addTo(forces, parts[k]);
            }
        }
        System.arraycopy(domain.restrict(forces), 0, y, 0, length);
    }

    private double[] forces(ElementPass pass, double[] kept, double[] nodal) {
        ElementView view = pass.view;
        Patch patch = view.patch();
        double[] forces = patch.newVector(rootWeights.length);
        double[] material = view.newCells();
        double[] stress = view.newStrains();
        double[] zeta = pass.lanes.create(pass.freedoms);
        for (int batch = 0; batch < pass.batches(); batch++) {
            if (kept.length == 0) {
                findStrains(pass, batch);
            } else {
                view.select(batch);
                System.arraycopy(kept, batch * pass.strain.length, pass.strain, 0, pass.strain.length);
            }
            pass.selectCells(batch);
            view.strains(nodal, pass.strainChange);
            pass.material(material);
            view.addStress(material, pass.strainChange, stress);
            view.moments(ones, pass.strain, pass.strainChange, pass.moments);
            for (int layer = 0; layer < pass.layers; layer++) {
                Cell cell = pass.cells[layer];
                cell.load(pass.moments, layer * pass.entries, 0, zeta, 0);
                pass.lanes.add(pass.freedoms, 1, zeta, 0, zeta, 0);
                cell.change(zeta, 0, material, layer * pass.entries);
            }
            view.addStress(material, pass.strain, stress);
            view.moveToForces(stress, forces);
        }
        return forces;
    }
}
