package org.freematerial.response;

import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.GeometricStiffness;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.fem.assembly.Members;
import org.freematerial.linalg.BlockMatrix;

/** Minus the geometric stiffness of a whole structure: of its design cells, its passive elements and its members. */
public final class Softening {
    private Softening() {}

    /** The nodal matrix, by one job, for the nodal displacements T u of a load case. */
    public static BlockMatrix of(
            Domain domain, String job, Shards<? extends MaterialShard> shards, int loadCase, double[] displacements) {
        Structure structure = domain.structure();
        BlockMatrix nodal = BlockMatrix.zero(structure.nodalPattern(), structure.components());
        GeometricStiffness.Query query = new GeometricStiffness.Query(displacements, loadCase);
        shards.collect(
                job + ": geometric stiffness",
                query,
                (shard, asked) -> GeometricStiffness.opposite(shard.filled(), asked),
                (values, index) -> domain.patches().get(index).part(values).addTo(nodal));
        domain.passive()
                .forEach(passive -> passive.patch()
                        .part(GeometricStiffness.opposite(passive, query))
                        .addTo(nodal));
        Members.addGeometric(structure, loadCase, -1, displacements, nodal);
        return nodal;
    }
}
