package org.freematerial.fem;

import java.util.Set;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.Region;

/**
 * Holds the nodes of a region. Dofs that a node lacks, such as the rotations of a solid's node, are ignored.
 *
 * @param local whether the dofs follow each node's {@link LocalAxes} where it has any, as in a deck
 * @param move empty to hold them at zero, or a value for each of the six dofs. Where supports meet on a dof, the last
 *     that has values counts
 */
public record Support(Origin origin, Region where, Set<Dof> dofs, boolean local, double[] move) {
    public Support(Origin origin, Region where, Set<Dof> dofs, boolean local) {
        this(origin, where, dofs, local, new double[0]);
    }
}
