package org.freematerial.fem;

import java.util.Arrays;
import java.util.BitSet;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/** The consistent nodal forces and moments of one load case, in global axes. */
final class LoadVector {
    private final Model model;
    private final Mesh mesh;
    private final Unknowns unknowns;
    private final BitSet attached;
    private final Surface surface;
    private final double[] values;
    /** Of the load that is being added. */
    private Origin origin = Origin.UNKNOWN;
    /** The largest term that went into the sums, to tell a small load from loads that cancel. */
    private double largest;

    private LoadVector(Model model, Unknowns unknowns, BitSet attached) {
        this.model = model;
        this.mesh = model.mesh();
        this.unknowns = unknowns;
        this.attached = attached;
        this.surface = new Surface(model);
        this.values = new double[unknowns.size()];
    }

    /**
     * Adds up the loads, and refuses a sum that is zero.
     *
     * @param attached the nodes that an element, link or spring uses
     */
    static double[] of(LoadCase loadCase, Model model, Unknowns unknowns, BitSet attached) {
        LoadVector vector = new LoadVector(model, unknowns, attached);
        loadCase.loads().forEach(vector::add);
        double[] values = vector.values;
        Arrays.setAll(values, k -> loadCase.scale() * values[k]);
        double size = Dense.largest(values);
        if (!Double.isFinite(size)) {
            throw new InputException(
                    loadCase.origin(), "the load of case '" + loadCase.name() + "' is not finite", "Check its numbers");
        }
        if (size <= 1e-13 * Math.abs(loadCase.scale()) * vector.largest) {
            throw new InputException(
                    loadCase.origin(),
                    "the load of case '" + loadCase.name() + "' is zero"
                            + (vector.largest > 0 && loadCase.scale() != 0 ? ", since its parts cancel" : ""),
                    "Give it a load, or remove the case");
        }
        return values;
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
        } else {
            new BodyLoad(model, load, this).add();
        }
    }

    private interface Traction {
        double[] at(Panel panel, double[] shape, double[] normal);
    }

    private void addTraction(Load load, Traction traction) {
        for (Piece piece : surface.area(load.where(), origin)) {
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
                    "Keep it in the xy plane, or treat the mesh as a shell with design.model: laminate");
        }
        return new InputException(
                origin,
                "this moment acts on " + mesh.describeNode(node) + ", which has no rotations",
                "Apply it to the reference node of a rigid or distributing link, or as a pair of forces");
    }
}
