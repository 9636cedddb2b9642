package org.freematerial.fem;

import java.util.Set;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.ElementType;

/**
 * An element beside those of the mesh, on the mesh's nodes: a beam, a rod, a panel, or a shell in a model of solids. It
 * is passive in every design.
 */
public sealed interface Member {
    Origin origin();

    /** As {@link Mesh#elementId}. */
    long id();

    int[] nodes();

    /** The same member on other nodes. */
    Member on(int[] newNodes);

    /**
     * The material of a beam, a rod or a shear panel.
     *
     * @param expansion the strain of a degree
     */
    record Moduli(double young, double shear, double massDensity, double expansion) {}

    /**
     * Carries a force along the line of its two nodes, and a torque about it.
     *
     * @param torsion the section's constant; 0 in a truss
     * @param extraMass non-structural, for a unit of length
     */
    record Rod(Origin origin, long id, int[] nodes, Moduli material, double area, double torsion, double extraMass)
            implements Member {
        @Override
        public Rod on(int[] newNodes) {
            return new Rod(origin, id, newNodes, material, area, torsion, extraMass);
        }
    }

    /**
     * A straight Timoshenko beam of two nodes. Its x axis runs from the first end to the second.
     *
     * @param orientation a global vector in its xy plane, on the side of +y
     * @param extraMass non-structural, for a unit of length
     */
    record Beam(
            Origin origin,
            long id,
            int[] nodes,
            Moduli material,
            Profile profile,
            double[] orientation,
            End first,
            End second,
            double extraMass)
            implements Member {
        @Override
        public Beam on(int[] newNodes) {
            return new Beam(origin, id, newNodes, material, profile, orientation, first, second, extraMass);
        }
    }

    /**
     * How a beam meets a node.
     *
     * @param offset the rigid arm from the node to the beam's end, in global axes
     * @param pins the dofs, in the beam's axes, in which the end passes no force
     */
    record End(double[] offset, Set<Dof> pins) {
        public static final End PLAIN = new End(new double[3], Set.of());
    }

    /**
     * Four nodes that carry shear along their sides and nothing else.
     *
     * @param extraMass non-structural, for a unit of area
     */
    record ShearPanel(Origin origin, long id, int[] nodes, Moduli material, double thickness, double extraMass)
            implements Member {
        @Override
        public ShearPanel on(int[] newNodes) {
            return new ShearPanel(origin, id, newNodes, material, thickness, extraMass);
        }
    }

    /**
     * A shell element, with its nodes in VTK's order.
     *
     * @param bends false for a membrane, which is stiff only in its surface and uses no rotations
     */
    record Shell(Origin origin, long id, int[] nodes, ElementType type, Section.Shell section, boolean bends)
            implements Member {
        @Override
        public Shell on(int[] newNodes) {
            return new Shell(origin, id, newNodes, type, section, bends);
        }
    }
}
