package org.freematerial.deck.nastran;

import java.util.Set;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.draft.Units;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/**
 * What the interpreters of cards share once the mesh is built.
 *
 * @param scalars the ids of the scalar points
 * @param massScale PARAM WTMASS, which multiplies every mass
 * @param heated whether the case control sets temperatures
 * @param expanding whether any of those are loads
 */
record Context(
        Bulk bulk,
        Systems systems,
        Mesh mesh,
        Numbering nodes,
        Set<Integer> scalars,
        Units units,
        double massScale,
        boolean heated,
        boolean expanding,
        Findings findings) {
    /** The position of the grid that a field names. */
    Vec position(Fields card, int field) {
        return MeshGeometry.position(mesh, nodes.one(card, field));
    }

    /** The {@link Dofs} that a field gives for a node. A scalar point has only its first. */
    int dofs(Fields card, int field, int node) {
        int dofs = Numbering.dofs(card, field);
        return !scalars.isEmpty() && scalars.contains((int) mesh.nodeId(node)) ? 1 : dofs;
    }

    /** The term of the point in one field and the one component in another. */
    Term term(Fields card, int pointField, int componentField, double coefficient) {
        int node = nodes.one(card, pointField);
        int dofs = dofs(card, componentField, node);
        if (Integer.bitCount(dofs) != 1) {
            throw card.expected(componentField, "one component from 1 to 6");
        }
        return new Term(node, Dof.of(Integer.numberOfTrailingZeros(dofs)), coefficient);
    }

    /** The axes of a grid's components. */
    Frame axes(int node) {
        int system = bulk.grids.displacementSystemOf((int) mesh.nodeId(node));
        return systems.frame(system, Origin.UNKNOWN).at(MeshGeometry.position(mesh, node));
    }

    /** From the grid in one field to the grid in the next. */
    Vec span(Fields card, int field) {
        return position(card, field + 1).minus(position(card, field));
    }

    /** The basic vector from three fields, which are components at a point in the system that another field names. */
    Vec vector(Fields card, int systemField, int firstComponent, Vec point) {
        return systems.in(card, systemField).at(point).direction(CardVectors.at(card, firstComponent));
    }

    /** Reports that a card is left out, for the reason that continues its name. */
    void leaveOut(Fields card, String detail) {
        findings.unsupported(card.card(), card.origin(), card.card() + detail);
    }
}
