package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.Mesh;

/** The consistent nodal forces and moments of one load case, in global axes. */
final class LoadVector {
    private final Situation.Frame frame;
    private final Model model;
    private final Mesh mesh;
    private final Unknowns unknowns;
    private final BitSet attached;
    private final Surface surface;
    private final double[] values;

    /** The body loads of each element, where they are asked for. */
    private double[] byElement = new double[0];

    /** Of the load that is being added. */
    private Origin origin = Origin.UNKNOWN;
    /** The largest term that went into the sums, to tell a small load from loads that cancel. */
    private double largest;

    private boolean relieved;

    /** By member, the part of the values that stands for the loads along a beam. */
    private final Map<Integer, double[]> spans = new HashMap<>();

    LoadVector(Situation.Frame frame) {
        this.frame = frame;
        this.model = frame.model();
        this.mesh = model.mesh();
        this.unknowns = frame.unknowns();
        this.attached = frame.attached();
        this.surface = new Surface(model);
        this.values = new double[unknowns.size()];
    }

    /** Adds up the loads, and refuses a sum that is zero unless something else strains the structure. */
    static LoadVector of(LoadCase loadCase, Situation.Frame frame, boolean strained) {
        LoadVector vector = new LoadVector(frame);
        vector.relieved = loadCase.relief().isPresent();
        loadCase.loads().forEach(vector::add);
        double[] values = vector.values;
        Arrays.setAll(values, k -> loadCase.scale() * values[k]);
        vector.spans.values().forEach(span -> Arrays.setAll(span, k -> loadCase.scale() * span[k]));
        double size = Dense.largest(values);
        if (!Double.isFinite(size)) {
            throw new InputException(
                    loadCase.origin(), "the load of case '" + loadCase.name() + "' is not finite", "Check its numbers");
        }
        if (!strained && size <= 1e-13 * Math.abs(loadCase.scale()) * vector.largest) {
            throw new InputException(
                    loadCase.origin(),
                    "the load of case '" + loadCase.name() + "' is zero"
                            + (vector.largest > 0 && loadCase.scale() != 0 ? ", since its parts cancel" : ""),
                    loadCase.loads().stream().anyMatch(Temperatures::isTemperature)
                            ? "Give it a rise of temperature and its materials an expansion, or remove the case"
                            : "Give it a load, or remove the case");
        }
        return vector;
    }

    /** Whether inertia balances the loads, so that weight must be integrated as mass is. */
    boolean isRelieved() {
        return relieved;
    }

    double[] values() {
        return values;
    }

    Map<Integer, double[]> spans() {
        return spans;
    }

    private void add(Load load) {
        origin = load.origin();
        Load.Action action = load.action();
        if (action instanceof Load.Nodal nodal) {
            for (int node : load.where().nodes(mesh, origin)) {
                addForce(node, 1, nodal.force());
                addMoment(node, 1, nodal.moment());
            }
        } else if (action instanceof Load.Total total) {
            double[] shares = surface.shares(load.where(), origin);
            double sum = Arrays.stream(shares).sum();
            for (int node = 0; node < shares.length; node++) {
                if (shares[node] != 0) {
                    addForce(node, shares[node] / sum, total.force());
                    addMoment(node, shares[node] / sum, total.moment());
                }
            }
        } else if (action instanceof Load.Pressure pressure) {
            addTraction(load, (panel, shape, normal) -> Vec.times(-pressure.value(), normal));
        } else if (action instanceof Load.CornerPressure pressure) {
            addTraction(load, (panel, shape, normal) -> cornerTraction(pressure, panel, shape, normal));
        } else if (action instanceof Load.Traction traction) {
            addTraction(load, (panel, shape, normal) -> traction.force());
        } else if (action instanceof Load.Line line) {
            Arrays.stream(load.members()).forEach(member -> addLine(member, line));
        } else if (!Temperatures.isTemperature(load)) {
            BodyLoad.of(frame, load, this).add();
        }
    }

    private void addLine(int member, Load.Line line) {
        if (!(0 <= line.from() && line.from() <= line.to() && line.to() <= 1 + 1e-9)) {
            throw new InputException(
                    origin, "this load does not lie between the ends of its beam", "Check its two places");
        }
        MemberElement element = frame.members().elements().get(member);
        Quadrature rule = line.from() == line.to()
                ? new Quadrature(new double[][] {{0}}, new double[] {1})
                : Quadrature.segment(3);
        for (int p = 0; p < rule.size(); p++) {
            double along = rule.points()[p][0];
            double x = line.from() + along * (line.to() - line.from());
            Vec force = Vec.at(line.first(), 0).times(1 - along).plus(along, Vec.at(line.second(), 0));
            Vec moment = Vec.at(line.first(), 1).times(1 - along).plus(along, Vec.at(line.second(), 1));
            double share = rule.weights()[p] * (line.to() - line.from());
            if (element instanceof BeamElement beam) {
                addToMember(
                        member,
                        share == 0 ? 1 : share * beam.length(),
                        line.local()
                                ? beam.load(x, beam.global(force), beam.global(moment))
                                : beam.load(x, force, moment));
            } else if (element instanceof RodElement rod && !line.local() && moment.length() == 0) {
                addToParticle(member, rod.at(x, share == 0 ? 1 : share * rod.length()), force.toArray());
            } else {
                throw new InputException(
                        origin,
                        "this load along a line acts on "
                                + MemberChecks.name(
                                        model.attachments().members().get(member)) + ", which is no beam",
                        "Put it on a beam, or on nodes");
            }
        }
    }

    /** Adds the force of a particle of a member in a field. */
    void addToParticle(int member, MemberElement.Particle particle, double[] field) {
        double[] loads = new double[particle.motion()[0].length];
        for (int axis = 0; axis < 3; axis++) {
            Products.add(loads.length, field[axis], particle.motion()[axis], 0, loads, 0);
        }
        addToMember(member, particle.mass(), loads);
    }

    private void addToMember(int member, double factor, double[] loads) {
        int[] nodes = model.attachments().members().get(member).nodes();
        for (int a = 0; a < nodes.length; a++) {
            addForce(nodes[a], factor, Vec.at(loads, 2 * a).toArray());
            // In a plane, the moments of a beam's particles about x and y cancel.
            Vec moment = Vec.at(loads, 2 * a + 1);
            addMoment(nodes[a], factor, (unknowns.components == 2 ? Vec.Z.times(moment.z()) : moment).toArray());
        }
        if (frame.members().elements().get(member) instanceof BeamElement) {
            Products.add(
                    loads.length,
                    factor,
                    loads,
                    0,
                    spans.computeIfAbsent(member, unused -> new double[loads.length]),
                    0);
        }
    }

    private interface Traction {
        double[] at(Panel panel, double[] shape, double[] normal);
    }

    private void addTraction(Load load, Traction traction) {
        List<Piece> pieces = new ArrayList<>(surface.area(load.where(), origin));
        for (int index : load.members()) {
            Member member = model.attachments().members().get(index);
            if (member.nodes().length < 3) {
                throw new InputException(
                        origin,
                        "this surface load acts on " + MemberChecks.name(member) + ", which is a line",
                        "Put it on shells or on faces");
            }
            pieces.add(Piece.whole(Panel.face(mesh, member.nodes())));
        }
        for (Piece piece : pieces) {
            piece.integrate((shape, normal, weight) -> {
                double[] force = traction.at(piece.panel(), shape, normal);
                for (int a = 0; a < shape.length; a++) {
                    addForce(piece.panel().nodes()[a], weight * shape[a], force);
                }
            });
        }
    }

    /** The middle of an edge takes the mean of its ends, and a centre that of all corners. */
    private double[] cornerTraction(Load.CornerPressure pressure, Panel panel, double[] shape, double[] normal) {
        int corners = panel.shape().corners();
        double value = 0;
        for (int corner = 0; corner < corners; corner++) {
            double share = shape[corner];
            for (int a = corners; a < shape.length; a++) {
                boolean centre = a == 2 * corners;
                boolean adjoins = a - corners == corner || (a + 1) % corners == corner;
                share += centre ? shape[a] / corners : adjoins ? shape[a] / 2 : 0;
            }
            value += share * valueAt(pressure, panel.nodes()[corner]);
        }
        return pressure.direction().length == 0 ? Vec.times(-value, normal) : Vec.times(value, pressure.direction());
    }

    private double valueAt(Load.CornerPressure pressure, int node) {
        for (int k = 0; k < pressure.nodes().length; k++) {
            if (pressure.nodes()[k] == node) {
                return pressure.values()[k];
            }
        }
        throw new InputException(
                origin, "this pressure has no value at " + mesh.describeNode(node), "Give one for each corner");
    }

    /** Adds a body load's force, or from dof 3 on its moment, at a node of an element. */
    void addToElement(int element, int local, int firstDof, double factor, double[] vector) {
        add(mesh.node(element, local), firstDof, factor, vector);
        if (byElement.length > 0) {
            Products.add(
                    Math.min(3, unknowns.components),
                    factor,
                    vector,
                    0,
                    byElement,
                    (mesh.elementStart()[element] + local) * unknowns.components + firstDof);
        }
    }

    /** See {@link Structure#bodyForces}. */
    static double[] bodyForces(LoadCase loadCase, Situation.Frame frame) {
        List<Load> loads = loadCase.loads().stream()
                .filter(load -> load.action() instanceof Load.Gravity
                        || load.action() instanceof Load.Centrifugal
                        || load.action() instanceof Load.BodyForce)
                .toList();
        LoadVector vector = new LoadVector(frame);
        vector.byElement =
                new double[loads.isEmpty() ? 0 : vector.mesh.connectivity().length * vector.unknowns.components];
        loads.forEach(vector::add);
        return Arrays.stream(vector.byElement)
                .map(force -> loadCase.scale() * force)
                .toArray();
    }

    void addForce(int node, double factor, double[] force) {
        add(node, 0, factor, force);
    }

    void addMoment(int node, double factor, double[] moment) {
        add(node, 3, factor, moment);
    }

    private void add(int node, int firstDof, double factor, double[] vector) {
        for (int axis = 0; axis < 3; axis++) {
            double term = factor * vector[axis];
            if (term == 0) {
                continue;
            }
            if (!attached.get(node)) {
                throw new InputException(
                        origin,
                        "this load acts on " + mesh.describeNode(node) + ", which is in no element, link or spring",
                        "Put it on the structure, or link the node to it");
            }
            int unknown = unknowns.index(node, firstDof + axis);
            if (unknown >= 0) {
                values[unknown] += term;
                largest = Math.max(largest, Math.abs(term));
            } else if (Math.abs(vector[axis]) > 1e-6 * Vec.length(vector)) {
                throw noSuchDof(node, firstDof + axis);
            }
        }
    }

    private InputException noSuchDof(int node, int dof) {
        if (model.kind() == Model.Kind.PLANE && dof != 5) {
            return new InputException(
                    origin,
                    "this load acts out of the plane of a plane model",
                    "Keep it in the xy plane, or use shell elements; on a box, design.model: laminate makes them");
        }
        return new InputException(
                origin,
                "this moment acts on " + mesh.describeNode(node) + ", which has no rotations",
                "Apply it to the reference node of a rigid or distributing link, or as a pair of forces");
    }
}
