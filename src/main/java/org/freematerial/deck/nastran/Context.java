package org.freematerial.deck.nastran;

import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Geometry;
import org.freematerial.deck.draft.Vector;
import org.freematerial.deck.text.Fields;
import org.freematerial.mesh.Mesh;

/**
 * What the interpreters of cards share once the mesh is built.
 *
 * @param massScale PARAM WTMASS, which multiplies every mass
 * @param heated whether the case control sets temperatures
 */
record Context(
        Bulk bulk,
        Systems systems,
        Mesh mesh,
        Numbering nodes,
        Numbering elements,
        double massScale,
        boolean heated,
        Findings findings) {
    /** The position of the grid that a field names. */
    Vector position(Fields card, int field) {
        return Geometry.position(mesh, nodes.one(card, field));
    }

    /** From the grid in one field to the grid in the next. */
    Vector span(Fields card, int field) {
        return position(card, field + 1).minus(position(card, field));
    }

    /** The basic vector from three fields, which are components at a point in the system that another field names. */
    Vector vector(Fields card, int systemField, int firstComponent, Vector point) {
        return systems.in(card, systemField).at(point).direction(Vector.at(card, firstComponent));
    }

    /** Reports that a card is left out, for the reason that continues its name. */
    void leaveOut(Fields card, String detail) {
        findings.unsupported(card.card(), card.origin(), card.card() + detail);
    }
}
