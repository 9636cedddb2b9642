package org.freematerial.fem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/**
 * The motions that strain no element or member, stretch no spring, and respect every support and link. They are found without any
 * stiffness matrix, from a small system whose parameters are six for each body, followed by the unknowns that belong to
 * no element: those of unused and reference nodes.
 */
final class FreeMotions {
    private static final double NOISE = 1e-7;

    /** A node this close to the axis of a spin, as a share of the model, lies on it but for the digits of a deck. */
    private static final double OFF_AXIS = 1e-5;

    /** The equations of members between two passes over all expressions; the chains stay about as long as a pass is cheap. */
    private static final int SHORTEN_EVERY = 256;

    final Bodies bodies;
    private final Unknowns unknowns;
    private final Mesh mesh;
    /** Added to an unknown of no element, this gives its parameter. */
    private final int shift;

    private final Elimination elimination;
    private final BitSet attached = new BitSet();
    /** Body and node, in the high and the low half, where a body meets another. */
    private final Set<Long> joints = new HashSet<>();

    FreeMotions(Bodies bodies, Situation.Frame frame, Holds holds) {
        this.bodies = bodies;
        this.unknowns = frame.unknowns();
        this.mesh = unknowns.mesh;
        this.shift = 6 * bodies.count() - mesh.usedNodes() * unknowns.components;
        this.elimination = new Elimination(unknowns.size() + shift, this::unit);
        holds.keys().stream().forEach(key -> impose(Holds.form(unknowns, key)));
        if (bodies.count() > 1) {
            joinBodies();
        }
        List<Form> strains = frame.members().strains();
        for (int k = 0; k < strains.size(); k++) {
            impose(strains.get(k));
            if (k % SHORTEN_EVERY == SHORTEN_EVERY - 1) {
                elimination.shorten();
            }
        }
        frame.couplings().forEach(this::impose);
        elimination.finish();
    }

    private double unit(int parameter) {
        return parameter < 6 * bodies.count() ? 1 : unknowns.unit(parameter - shift);
    }

    private void impose(Form equation) {
        Form parameters = new Form();
        for (int k = 0; k < equation.size(); k++) {
            int row = equation.unknown(k) / unknowns.components;
            if (row < mesh.usedNodes()) {
                int body = bodies.ofElement(bodies.elementAt(row));
                attached.set(body);
                parameters.add(equation.coefficient(k), inBody(equation.unknown(k), body));
            } else {
                parameters.add(equation.unknown(k) + shift, equation.coefficient(k));
            }
        }
        elimination.impose(parameters);
    }

    private Form inBody(int unknown, int body) {
        double[] motions = unknowns.rigidMotions(unknown, bodies.centre(body), bodies.radius(body));
        Form form = new Form();
        for (int k = 0; k < 6; k++) {
            form.add(6 * body + k, motions[k]);
        }
        return form;
    }

    private void joinBodies() {
        for (int e = 0; e < mesh.elements(); e++) {
            for (int a = 0; a < mesh.type(e).nodes(); a++) {
                int node = mesh.node(e, a);
                int other = bodies.ofElement(bodies.elementAt(node));
                if (bodies.ofElement(e) != other && joints.add(((long) bodies.ofElement(e) << 32) | node)) {
                    joints.add(((long) other << 32) | node);
                    join(node, e, bodies.elementAt(node));
                }
            }
        }
    }

    /** Two elements share a node's motion. Shells in one plane do not share the rotation about its normal. */
    private void join(int node, int first, int second) {
        for (int dof = 0; dof < unknowns.components; dof++) {
            double[] axis = Vec.axis(dof % 3).toArray();
            Form shared =
                    dof < 3 ? unknowns.translation(node, axis) : unknowns.rotation(node, bending(axis, first, second));
            Form gap = new Form();
            for (int k = 0; k < shared.size(); k++) {
                gap.add(shared.coefficient(k), inBody(shared.unknown(k), bodies.ofElement(first)));
                gap.add(-shared.coefficient(k), inBody(shared.unknown(k), bodies.ofElement(second)));
            }
            elimination.impose(gap);
        }
    }

    /** An axis of rotation, turned into the plane of two shells if they have one in common. */
    private double[] bending(double[] axis, int first, int second) {
        double[] normal = Panel.ofElement(mesh, first).meanNormal();
        boolean flat =
                Vec.length(Vec.cross(normal, Panel.ofElement(mesh, second).meanNormal())) < 1e-3;
        return flat ? Vec.cross(normal, axis) : axis;
    }

    /** The first body that can move, or -1. */
    int movingBody() {
        return IntStream.range(0, bodies.count())
                .filter(body -> !motions(body).isEmpty())
                .findFirst()
                .orElse(-1);
    }

    /** Vectors that span a body's free motions, each in the terms of {@link Unknowns#rigidMotions}. */
    List<double[]> motions(int body) {
        Map<Integer, double[]> byFreeParameter = new TreeMap<>();
        for (int k : unknowns.rigidMotionsKept()) {
            Form expression = elimination.expression(6 * body + k);
            for (int term = 0; term < expression.size(); term++) {
                double value = expression.coefficient(term) * unit(expression.unknown(term));
                if (Math.abs(value) > NOISE) {
                    byFreeParameter.computeIfAbsent(expression.unknown(term), unused -> new double[6])[k] = value;
                }
            }
        }
        return new ArrayList<>(byFreeParameter.values());
    }

    /** The first of some nodes that can translate although no body can, as an unknown; or -1. */
    int movingUnknown(BitSet nodes) {
        return nodes.stream()
                .filter(node -> node >= mesh.usedNodes())
                .flatMap(node -> IntStream.range(0, 3).map(dof -> unknowns.index(node, dof)))
                .filter(unknown -> unknown >= 0 && moves(elimination.expression(unknown + shift)))
                .findFirst()
                .orElse(-1);
    }

    private boolean moves(Form expression) {
        return IntStream.range(0, expression.size())
                .anyMatch(k -> Math.abs(expression.coefficient(k)) * unit(expression.unknown(k)) > OFF_AXIS);
    }

    /** Whether any support, link or spring acts on a body. */
    boolean isAttached(int body) {
        return attached.get(body);
    }

    /** The nodes at which a body meets others. */
    int[] joints(int body) {
        return joints.stream()
                .filter(joint -> joint >> 32 == body)
                .mapToInt(Long::intValue)
                .sorted()
                .toArray();
    }

    /**
     * When no body can move, one unknown for each motion that is left, such as the spin of a reference node about the line
     * of its dependents. Holding them changes nothing, unless a load does work on them.
     */
    IntStream idleUnknowns() {
        return IntStream.range(mesh.usedNodes() * unknowns.components, unknowns.size())
                .filter(unknown -> !elimination.isDependent(unknown + shift));
    }

    /** An idle unknown on whose motion a load, in global axes, does work; or -1. */
    int drivenBy(double[] load) {
        double largest = 0;
        for (int unknown = 0; unknown < load.length; unknown++) {
            largest =
                    load[unknown] == 0 ? largest : Math.max(largest, Math.abs(load[unknown]) * unknowns.unit(unknown));
        }
        double[] work = new double[unknowns.size() + shift];
        for (int unknown = mesh.usedNodes() * unknowns.components; unknown < load.length; unknown++) {
            Form global = unknowns.inGlobalAxes(unknown);
            Form motion = elimination.expression(unknown + shift);
            for (int g = 0; g < global.size(); g++) {
                for (int k = 0; k < motion.size(); k++) {
                    work[motion.unknown(k)] += global.coefficient(g) * load[global.unknown(g)] * motion.coefficient(k);
                }
            }
        }
        double negligible = 1e-6 * largest;
        return idleUnknowns()
                .filter(unknown -> Math.abs(work[unknown + shift]) * unknowns.unit(unknown) > negligible)
                .findFirst()
                .orElse(-1);
    }
}
