package org.freematerial.fem;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;

/**
 * The dofs that supports hold, with their values. A dof is known by its unknown; where it is global at a node that has
 * local axes, the number of unknowns is added to that.
 */
final class Holds {
    /** A prescribed motion that is missed by this share of the largest conflicts with another. */
    private static final double CONFLICT = 1e-6;

    private final Unknowns unknowns;
    private final BitSet held = new BitSet();
    private final Map<Integer, Move> moves = new HashMap<>();

    private record Move(Origin origin, double value) {}

    Holds(Unknowns unknowns, List<Support> supports) {
        this.unknowns = unknowns;
        supports.forEach(this::add);
        moves.values().removeIf(move -> move.value == 0);
    }

    private void add(Support support) {
        for (int node : support.where().nodes(unknowns.mesh, support.origin())) {
            for (int dof = 0; dof < 6; dof++) {
                if (!support.dofs().contains(Dof.of(dof))) {
                    continue;
                }
                int unknown = unknowns.index(node, dof);
                boolean moved = support.move().length > 0;
                if (unknown >= 0) {
                    int key = support.local() || !unknowns.hasLocalAxes(node) ? unknown : unknown + unknowns.size();
                    held.set(key);
                    if (moved) {
                        moves.put(key, new Move(support.origin(), support.move()[dof]));
                    }
                } else if (moved && support.move()[dof] != 0) {
                    throw new InputException(
                            support.origin(),
                            "this support moves dof " + (dof + 1) + " of " + unknowns.mesh.describeNode(node)
                                    + ", which has no such dof",
                            unknowns.components == 2 && dof != 5
                                    ? "Keep the motion in the xy plane"
                                    : "Turn the reference node of a rigid link instead");
                }
            }
        }
    }

    /** The dofs, which the caller may add to. */
    BitSet keys() {
        return held;
    }

    boolean moves() {
        return !moves.isEmpty();
    }

    /** A dof as a function of the unknowns. */
    static Form form(Unknowns unknowns, int key) {
        if (key < unknowns.size()) {
            return new Form().add(key, 1);
        }
        int unknown = key - unknowns.size();
        int node = unknowns.node(unknown / unknowns.components);
        int dof = unknowns.dof(unknown);
        double[] axis = Vec.axis(dof % 3).toArray();
        return dof < 3 ? unknowns.translation(node, axis) : unknowns.rotation(node, axis);
    }

    /** A nodal field that has the prescribed values, times a scale, and respects the links. It is zero wherever it may be. */
    double[] motion(Constraints constraints, double scale) {
        int one = unknowns.size();
        Elimination elimination = constraints.eliminate();
        held.stream().forEach(key -> elimination.impose(form(unknowns, key).add(one, -value(key))));
        elimination.finish();

        double[] local = new double[one];
        double[] nodal = new double[one];
        double largest = 0;
        for (int unknown = 0; unknown < one; unknown++) {
            Form expression = elimination.expression(unknown);
            for (int k = 0; k < expression.size(); k++) {
                local[unknown] += expression.unknown(k) == one ? expression.coefficient(k) : 0;
            }
            if (local[unknown] != 0) {
                largest = Math.max(largest, Math.abs(local[unknown]) / unknowns.unit(unknown));
                unknowns.inGlobalAxes(unknown).addTo(scale * local[unknown], nodal);
            }
        }
        for (int key : held.stream().toArray()) {
            if (Math.abs(form(unknowns, key).of(local) - value(key)) > CONFLICT * largest * unknowns.unit(key % one)) {
                throw new InputException(
                        moves.getOrDefault(key, moves.values().iterator().next()).origin,
                        "a prescribed motion conflicts with the links and the other supports at "
                                + unknowns.describe(key % one),
                        "Prescribe the motion of a link's reference node alone, or make the values agree");
            }
        }
        return nodal;
    }

    private double value(int key) {
        Move move = moves.get(key);
        return move == null ? 0 : move.value;
    }
}
