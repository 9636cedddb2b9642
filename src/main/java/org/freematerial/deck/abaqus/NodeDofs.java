package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Fixity;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;

/** What a node and a dof number mean in a deck, given *TRANSFORM and the ROT NODE of CalculiX's rigid bodies. */
final class NodeDofs {
    private final Attaching attaching = new Attaching();
    private final Map<Integer, Frame> transforms = new HashMap<>();
    private final Map<Integer, Integer> referenceOfRotNode = new HashMap<>();
    private final Set<Integer> turnedByCouplings = new HashSet<>();
    private final Map<Integer, Frame> distributing = new HashMap<>();
    private final Assembly assembly;

    NodeDofs(Assembly assembly) {
        this.assembly = assembly;
        for (Part.Card card : assembly.cards("TRANSFORM")) {
            Keyword keyword = card.keyword();
            Fields row = keyword.row(0);
            Frame frame = card.part()
                    .placement
                    .place(Orientation.frame(
                            MeshKeywords.kind(keyword, "TYPE"),
                            CardVectors.at(row, 0),
                            CardVectors.at(row, 3),
                            Vec.ZERO,
                            row.origin()));
            for (int node : assembly.nodeSet(card, "NSET")) {
                Frame axes = frame.at(MeshGeometry.position(assembly.mesh(), node));
                transforms.put(node, axes);
                attaching.turn(keyword.origin(), node, axes);
            }
        }
    }

    Attaching attaching() {
        return attaching;
    }

    /** From now on the translations of one node stand for the rotations of another. */
    void useAsRotations(int rotNode, int reference) {
        referenceOfRotNode.put(rotNode, reference);
    }

    /** Gives a node the axes in which a coupling ties only some of its dofs. Its loads keep their directions. */
    void turnForCoupling(Origin origin, int node, Frame axes) {
        if (!Arrays.equals(axes.axes(), attaching.axes(node).axes())) {
            attaching.turn(origin, node, axes);
            turnedByCouplings.add(node);
        }
    }

    /** CalculiX hands the loads of this node, in these axes, to a surface, and otherwise leaves the node out. */
    void distribute(int reference, Frame axes) {
        distributing.put(reference, axes);
    }

    boolean isDistributing(int node) {
        return distributing.containsKey(node);
    }

    Vec loadDirection(int node, int dof) {
        Vec own = direction(node, dof);
        Vec ofCoupling = distributing
                .getOrDefault(node, transforms.getOrDefault(node, Frame.GLOBAL))
                .axis(dof % 3);
        return own.minus(ofCoupling).length() < 1e-12
                        || assembly.rules()
                                .decides(
                                        "a load on the node of a *DISTRIBUTING coupling is in the node's own axes",
                                        "a load on the node of a *DISTRIBUTING coupling is in the coupling's axes")
                ? own
                : ofCoupling;
    }

    /** A dof from 1 to 6 in a field, counted from 0. */
    static int dof(Fields row, int field) {
        int dof = row.integer(field);
        if (dof < 1 || dof > 6) {
            throw row.expected(field, "a degree of freedom from 1 to 6");
        }
        return dof - 1;
    }

    /** The {@link Dofs} from the one in a field to the one in the next, if that is given. */
    static int range(Fields row, int field) {
        int first = dof(row, field);
        int last = row.integer(field + 1, 0) == 0 ? first : dof(row, field + 1);
        if (last < first) {
            throw row.expected(field + 1, "a last degree of freedom that is not below the first");
        }
        return (2 << last) - (1 << first);
    }

    /** Whether a node's dofs are its own, along the global axes. */
    boolean isPlain(int node) {
        return !transforms.containsKey(node)
                && !referenceOfRotNode.containsKey(node)
                && Arrays.equals(distributing.getOrDefault(node, Frame.GLOBAL).axes(), Frame.GLOBAL.axes());
    }

    /** The node that moves, which for a ROT NODE is the reference. */
    int moved(int node) {
        return referenceOfRotNode.getOrDefault(node, node);
    }

    boolean isRotation(int node, int dof) {
        return dof >= 3 || referenceOfRotNode.containsKey(node);
    }

    Vec direction(int node, int dof) {
        return transforms.getOrDefault(node, Frame.GLOBAL).axis(dof % 3);
    }

    List<Term> terms(int node, int dof, double coefficient) {
        return attaching.along(moved(node), direction(node, dof).times(coefficient), isRotation(node, dof));
    }

    void hold(Fixity fixity, int node, int dofs, double value, Origin origin) {
        if (isDistributing(node) && !assembly.rules().isAbaqus()) {
            boolean ignored = assembly.rules().isSurelyCalculix();
            assembly.findings()
                    .noteFirst(
                            "A support on the node of a *DISTRIBUTING coupling "
                                    + (ignored
                                            ? "has no effect, as in CalculiX. With mesh.dialect=abaqus it holds"
                                            : "holds, as in Abaqus. With mesh.dialect=calculix it has no effect"),
                            origin);
            if (ignored) {
                return;
            }
        }
        int held = referenceOfRotNode.containsKey(node) ? (dofs << 3 | dofs) & Dofs.ROTATIONS : dofs;
        boolean otherAxes = turnedByCouplings.contains(moved(node))
                || (moved(node) != node && !attaching.axes(node).equals(attaching.axes(moved(node))));
        if (otherAxes && (!isWhole(held) || value != 0)) {
            assembly.findings()
                    .unsupported("BOUNDARY", origin, "a support in other axes than those of its node's coupling");
        } else {
            fixity.hold(moved(node), held, origin);
            fixity.move(moved(node), held, value);
        }
    }

    /** Whether some dofs are the same in any axes. */
    static boolean isWhole(int dofs) {
        return dofs == 0 || dofs == Dofs.TRANSLATIONS || dofs == Dofs.ROTATIONS || dofs == Dofs.ALL;
    }
}
