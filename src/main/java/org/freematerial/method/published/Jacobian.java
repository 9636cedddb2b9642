package org.freematerial.method.published;

import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Domain;
import org.freematerial.linalg.Workers;

/** The J of all shards, as a map from the zeta of every cell to forces on the free unknowns. */
final class Jacobian {
    private final Domain domain;
    private final List<Couplings> parts;
    private final Workers workers;

    /** Where each shard's zeta begins. */
    private final int[] starts;

    Jacobian(Domain domain, List<Couplings> parts, Workers workers) {
        this.domain = domain;
        this.parts = parts;
        this.workers = workers;
        starts = new int[parts.size() + 1];
        Arrays.setAll(
                starts,
                shard -> shard == 0
                        ? 0
                        : starts[shard - 1] + parts.get(shard - 1).gradients().length);
    }

    /** The map of the squared entries, which gives diagonals of products. Under links and local axes that is rough. */
    Jacobian squared() {
        return new Jacobian(domain, parts.stream().map(Couplings::squared).toList(), workers);
    }

    double[] volumeGradient() {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.gradients()))
                .toArray();
    }

    /** J zeta. */
    double[] forces(double[] zeta) {
        double[] forces = new double[domain.vectors().length()];
        double[][] ofShards = new double[parts.size()][];
        workers.forEach(
                ofShards.length,
                shard -> ofShards[shard] =
                        parts.get(shard).forces(domain.patches().get(shard), zeta, starts[shard]));
        domain.patches().forEach(patch -> patch.addTo(forces, ofShards[patch.index()]));
        return domain.restrict(forces);
    }

    /** J'y. */
    double[] moments(double[] y) {
        double[] nodal = domain.expand(y);
        double[] zeta = new double[domain.cells() * domain.blocks().freedoms()];
        workers.forEach(
                parts.size(),
                shard -> parts.get(shard).addMoments(domain.patches().get(shard), nodal, zeta, starts[shard]));
        return zeta;
    }
}
