package org.freematerial.fem;

import java.util.List;
import java.util.Set;
import org.freematerial.diagnostics.Origin;

/**
 * Makes some dofs depend on others. Dofs are in each node's {@link LocalAxes}. A reference node has rotations, even in a
 * solid or a plane, and they take supports and moments.
 */
public sealed interface Link {
    Origin origin();

    /**
     * A rigid body, kinematic coupling or RBE2: these dofs of the nodes follow the rigid motion of the reference. The
     * reference itself and repeats among the nodes are passed over.
     */
    record Rigid(Origin origin, int reference, int[] nodes, Set<Dof> dofs) implements Link {}

    /**
     * A distributing coupling or RBE3: these dofs of the reference follow the rigid motion that best fits the nodes, by
     * weighted least squares. It adds no stiffness.
     */
    record Distributing(Origin origin, int reference, Set<Dof> dofs, List<Group> groups) implements Link {}

    /** Nodes of a distributing link, with a weight for each, and the dofs of them that enter the fit. */
    record Group(int[] nodes, double[] weights, Set<Dof> dofs) {}

    /** The terms add up to zero, and the first is the dependent one. */
    record Equation(Origin origin, List<Term> terms) implements Link {}

    /**
     * Glues nodes to the nearest point of a surface whose mesh need not match. A gap is bridged rigidly. Rotations are tied
     * where both sides have them.
     *
     * @param tolerance nodes further from the surface stay free; 0 for a twentieth of the size of the nearest face
     */
    record Tie(Origin origin, int[] nodes, List<Face> faces, double tolerance) implements Link {}

    /**
     * A face of a solid, a shell element or an edge, with its nodes in VTK's order.
     *
     * @param dimension 2, or 1 for an edge
     */
    record Face(int dimension, int[] nodes) {}
}
