package org.freematerial.method.published;

import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Domain;

/** The J of all shards, as a map from the zeta of every cell to forces on the free unknowns. */
final class Jacobian {
    private final Domain domain;
    private final List<Couplings> parts;

    Jacobian(Domain domain, List<Couplings> parts) {
        this.domain = domain;
        this.parts = parts;
    }

    /** The map of the squared entries, which gives diagonals of products. Under links and local axes that is rough. */
    Jacobian squared() {
        return new Jacobian(domain, parts.stream().map(Couplings::squared).toList());
    }

    double[] volumeGradient() {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.gradients()))
                .toArray();
    }

    /** J zeta. */
    double[] forces(double[] zeta) {
        double[] forces = new double[domain.vectors().length()];
        for (int shard = 0, at = 0;
                shard < parts.size();
                at += parts.get(shard++).gradients().length) {
            parts.get(shard).addForces(domain.patches().get(shard), zeta, at, forces);
        }
        return domain.restrict(forces);
    }

    /** J'y. */
    double[] moments(double[] y) {
        double[] nodal = domain.expand(y);
        double[] zeta = new double[domain.cells() * domain.blocks().freedoms()];
        for (int shard = 0, at = 0;
                shard < parts.size();
                at += parts.get(shard++).gradients().length) {
            parts.get(shard).addMoments(domain.patches().get(shard), nodal, zeta, at);
        }
        return zeta;
    }
}
