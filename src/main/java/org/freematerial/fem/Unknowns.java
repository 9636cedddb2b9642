package org.freematerial.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the dofs. Every node has a row. In a plane or a solid, a node whose rotations a link, spring or member uses has a
 * second row for them, after all the nodes. Unknown {@code row * components + component} follows the node's local axes,
 * and so do the forms made here.
 */
final class Unknowns {
    final Mesh mesh;
    final int components;
    /** The diagonal of the model, which makes rotations comparable with translations. */
    final double length;

    final double[] centre;
    private final int[] rotating;

    /** The nodes of shells and beams. */
    private final BitSet bending = new BitSet();

    private final Map<Integer, double[]> localAxes = new HashMap<>();

    Unknowns(Model model) {
        mesh = model.mesh();
        components = model.kind().components();
        Region.Box bounds = mesh.bounds();
        double diagonal = Vec.length(Vec.minus(bounds.high(), bounds.low()));
        length = diagonal > 0 ? diagonal : 1;
        centre = Vec.times(0.5, Vec.plus(bounds.low(), 1, bounds.high()));
        bending.set(0, components == 6 ? mesh.usedNodes() : 0);
        for (Member member : model.attachments().members()) {
            if (member instanceof Member.Beam || (member instanceof Member.Shell shell && shell.bends())) {
                Arrays.stream(member.nodes()).forEach(bending::set);
            }
        }
        rotating = components == 6 ? new int[0] : rotating(model.attachments(), bending);
        for (LocalAxes local : model.attachments().localAxes()) {
            if (components == 2 && Math.abs(local.axes()[8]) < 1 - 1e-9) {
                throw new InputException(
                        local.origin(),
                        "the local axes of " + mesh.describeNode(local.node()) + " leave the plane of the model",
                        "Put the first two in the xy plane");
            }
            localAxes.put(local.node(), local.axes());
        }
    }

    private static int[] rotating(Model.Attachments attachments, BitSet bending) {
        BitSet nodes = (BitSet) bending.clone();
        for (Member member : attachments.members()) {
            if (member instanceof Member.Rod rod && rod.torsion() > 0) {
                Arrays.stream(rod.nodes()).forEach(nodes::set);
            }
        }
        for (Link link : attachments.links()) {
            if (link instanceof Link.Rigid rigid) {
                nodes.set(rigid.reference());
            } else if (link instanceof Link.Distributing fit) {
                nodes.set(fit.reference());
            } else if (link instanceof Link.Equation equation) {
                markRotations(equation.terms(), nodes);
            }
        }
        for (Spring spring : attachments.springs()) {
            if (spring instanceof Spring.Bushing bushing) {
                nodes.set(bushing.first());
                nodes.set(bushing.second() == Spring.GROUND ? bushing.first() : bushing.second());
            } else {
                markRotations(((Spring.Scalar) spring).terms(), nodes);
            }
        }
        return nodes.stream().toArray();
    }

    private static void markRotations(List<Term> terms, BitSet nodes) {
        terms.stream().filter(term -> term.dof().index() >= 3).forEach(term -> nodes.set(term.node()));
    }

    /** Whether a shell or a beam has this node. */
    boolean bends(int node) {
        return bending.get(node);
    }

    int rows() {
        return mesh.nodes() + rotating.length;
    }

    int size() {
        return rows() * components;
    }

    int node(int row) {
        return row < mesh.nodes() ? row : rotating[row - mesh.nodes()];
    }

    /** The unknown of a node's dof, from 0 to 5, or -1 when the node lacks it. */
    int index(int node, int dof) {
        if (dof < components) {
            return node * components + dof;
        }
        int extra = components == 2 && dof != 5 ? -1 : Arrays.binarySearch(rotating, node);
        return extra < 0 ? -1 : (mesh.nodes() + extra) * components + (components == 2 ? 0 : dof - 3);
    }

    /** The dof of an unknown, from 0 to 5. The spare unknown in a plane's row of rotations counts as that about x. */
    int dof(int unknown) {
        int component = unknown % components;
        if (unknown / components < mesh.nodes()) {
            return component;
        }
        return components == 2 && component == 0 ? 5 : 3 + (components == 2 ? 0 : component);
    }

    /** The size of an unknown in a motion of size 1. */
    double unit(int unknown) {
        return dof(unknown) < 3 ? 1 : 1 / length;
    }

    String describe(int unknown) {
        return "dof " + (dof(unknown) + 1) + " of " + mesh.describeNode(node(unknown / components));
    }

    boolean hasLocalAxes() {
        return !localAxes.isEmpty();
    }

    boolean hasLocalAxes(int node) {
        return axes(node) != null;
    }

    private double @Nullable [] axes(int node) {
        return localAxes.isEmpty() ? null : localAxes.get(node);
    }

    /** The global direction of a node's dof. */
    double[] direction(int node, int dof) {
        double[] axes = axes(node);
        return axes == null
                ? Vec.axis(dof % 3).toArray()
                : Vec.at(axes, dof % 3).toArray();
    }

    /** An unknown as a function of the same row's unknowns in global axes. */
    Form inGlobalAxes(int unknown) {
        int node = node(unknown / components);
        int dof = dof(unknown);
        double[] direction = direction(node, dof);
        Form form = new Form();
        for (int axis = 0; axis < 3; axis++) {
            form.add(index(node, dof - dof % 3 + axis), direction[axis]);
        }
        return form;
    }

    /** A node's translation along a global vector. */
    Form translation(int node, double[] vector) {
        return project(node, 0, vector);
    }

    /** A node's rotation about a global vector. */
    Form rotation(int node, double[] vector) {
        return project(node, 3, vector);
    }

    private Form project(int node, int firstDof, double[] vector) {
        Form form = new Form();
        for (int dof = firstDof; dof < firstDof + 3; dof++) {
            form.add(index(node, dof), Vec.dot(direction(node, dof), vector));
        }
        return form;
    }

    /** The translation along a vector of a point on a rigid arm from a node: v . (u + theta x r). */
    Form translationAt(int node, double[] point, double[] vector) {
        double[] arm = Vec.minus(point, mesh.position(node));
        return translation(node, vector).add(1, rotation(node, Vec.cross(arm, vector)));
    }

    List<Term> terms(Form form) {
        return IntStream.range(0, form.size())
                .mapToObj(k ->
                        new Term(node(form.unknown(k) / components), Dof.of(dof(form.unknown(k))), form.coefficient(k)))
                .toList();
    }

    Form sum(List<Term> terms) {
        Form form = new Form();
        terms.forEach(term -> form.add(index(term.node(), term.dof().index()), term.coefficient()));
        return form;
    }

    /**
     * The value of an unknown in six rigid motions: the unit translations, and the rotations by 1 / radius about the axes
     * through a point. In a plane, those that leave it give zero.
     */
    double[] rigidMotions(int unknown, double[] about, double radius) {
        int node = node(unknown / components);
        int dof = dof(unknown);
        double[] direction = direction(node, dof);
        double[] motions = new double[6];
        double[] turning = direction;
        if (dof < 3) {
            System.arraycopy(direction, 0, motions, 0, 3);
            turning = Vec.cross(Vec.minus(mesh.position(node), about), direction);
        }
        System.arraycopy(Vec.times(1 / radius, turning), 0, motions, 3, 3);
        if (components == 2) {
            Arrays.fill(motions, 2, 5, 0);
        }
        return motions;
    }

    /** Which of the six {@link #rigidMotions} the model can make. */
    int[] rigidMotionsKept() {
        return components == 2 ? new int[] {0, 1, 5} : new int[] {0, 1, 2, 3, 4, 5};
    }
}
