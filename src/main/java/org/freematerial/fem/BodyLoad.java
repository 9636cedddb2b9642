package org.freematerial.fem;

import java.util.Arrays;
import java.util.List;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Region;

/** Gravity, a centrifugal load or a body force: a density times a field that is affine in position, b + W x. */
final class BodyLoad {
    private final Model model;
    private final Mesh mesh;
    private final Load load;
    private final LoadVector target;
    private final boolean onMass;
    /** The field at the pivot. */
    private final double[] constant;

    private final double[] pivot;
    /** The angular velocity. */
    private final double[] spin;

    private final double[] field = new double[3];

    BodyLoad(Model model, Load load, LoadVector target) {
        this.model = model;
        this.mesh = model.mesh();
        this.load = load;
        this.target = target;
        this.onMass = !(load.action() instanceof Load.BodyForce);
        if (load.action() instanceof Load.Centrifugal rotation) {
            if (!(Vec.length(rotation.axis()) > 0 && rotation.squaredSpeed() >= 0)) {
                throw new InputException(
                        load.origin(),
                        "this centrifugal load has no axis, or a negative squared speed",
                        "Give it a direction and a speed");
            }
            constant = new double[3];
            pivot = rotation.point();
            spin = Vec.times(Math.sqrt(rotation.squaredSpeed()), Vec.unit(rotation.axis()));
        } else {
            constant = load.action() instanceof Load.Gravity gravity
                    ? gravity.acceleration()
                    : ((Load.BodyForce) load.action()).force();
            pivot = new double[3];
            spin = new double[3];
        }
    }

    void add() {
        List<PointMass> masses = onMass ? pointMasses() : List.of();
        Region where = load.where() instanceof Region.Named named && !masses.isEmpty()
                ? new Region.Listed(named.resolve(mesh, load.origin()))
                : load.where();
        int[] elements = where.elements(mesh, load.origin());
        double[] densities = model.sections().stream()
                .mapToDouble(section -> onMass ? section.mass() : section.thickness())
                .toArray();
        boolean weightless = Arrays.stream(elements).allMatch(e -> densities[model.sectionOf()[e]] == 0);
        if (weightless && elements.length > 0 && masses.isEmpty() && Vec.length(constant) + Vec.length(spin) > 0) {
            throw new InputException(
                    load.origin(),
                    "this load acts on mass, but its elements have none",
                    "Give their material a mass density, or remove the load");
        }
        double[] xyz = new double[3 * ElementType.MAX_NODES];
        double[] forces = new double[xyz.length];
        for (int e : elements) {
            if (model.section(e) instanceof Section.Shell section) {
                addShell(
                        e,
                        densities[model.sectionOf()[e]],
                        onMass ? section.massMoment() : section.thickness() * section.offset());
            } else {
                addContinuum(e, densities[model.sectionOf()[e]], xyz, forces);
            }
        }
        masses.forEach(this::addPointMass);
    }

    private List<PointMass> pointMasses() {
        List<PointMass> all = model.attachments().pointMasses();
        if (load.where() instanceof Region.All || all.isEmpty()) {
            return all;
        }
        if (load.where() instanceof Region.Box box) {
            double slack = mesh.slack();
            return all.stream()
                    .filter(mass -> box.contains(mesh.coordinates(), 3 * mass.node(), slack))
                    .toList();
        }
        MeshSet members = new Surface(model).members(load.where(), load.origin());
        return all.stream()
                .filter(mass -> Arrays.binarySearch(members.nodes(), mass.node()) >= 0)
                .toList();
    }

    /** Sets the field to b + |w|^2 r - (w . r) w, where r runs from the pivot to a point. */
    private double[] fieldAt(double x, double y, double z) {
        field[0] = x - pivot[0];
        field[1] = y - pivot[1];
        field[2] = z - pivot[2];
        double along = Vec.dot(spin, field);
        for (int axis = 0; axis < 3; axis++) {
            field[axis] = constant[axis] + Vec.dot(spin, spin) * field[axis] - along * spin[axis];
        }
        return field;
    }

    private void addContinuum(int e, double density, double[] xyz, double[] forces) {
        ElementType type = mesh.type(e);
        ContinuumElement element = Vec.length(spin) > 0 ? ContinuumElement.forMass(type) : ContinuumElement.of(type);
        mesh.gather(e, xyz);
        Arrays.fill(forces, 0, 3 * type.nodes(), 0);
        for (int point = 0; point < element.points(); point++) {
            double x = 0, y = 0, z = 0;
            for (int a = 0; a < type.nodes(); a++) {
                x += element.shape(point, a) * xyz[3 * a];
                y += element.shape(point, a) * xyz[3 * a + 1];
                z += element.shape(point, a) * xyz[3 * a + 2];
            }
            fieldAt(x, y, z);
            double weight = element.signedWeight(point, xyz);
            for (int a = 0; a < type.nodes(); a++) {
                for (int axis = 0; axis < 3; axis++) {
                    forces[3 * a + axis] += weight * element.shape(point, a) * field[axis];
                }
            }
        }
        for (int a = 0; a < type.nodes(); a++) {
            System.arraycopy(forces, 3 * a, field, 0, 3);
            target.addForce(mesh.node(e, a), density, field);
        }
    }

    /** The section's mass is taken at its centre, whose height above the nodes gives a moment. */
    private void addShell(int e, double density, double densityMoment) {
        Panel panel = Panel.ofElement(mesh, e);
        double height = density == 0 ? 0 : densityMoment / density;
        panel.integrate((shape, normal, weight) -> {
            double[] centre = Vec.plus(panel.position(shape), height, normal);
            double[] moment = Vec.cross(normal, fieldAt(centre[0], centre[1], centre[2]));
            for (int a = 0; a < shape.length; a++) {
                target.addForce(panel.nodes()[a], density * weight * shape[a], field);
                target.addMoment(panel.nodes()[a], densityMoment * weight * shape[a], moment);
            }
        });
    }

    /** A spinning body also needs the moment (I w) x w. */
    private void addPointMass(PointMass mass) {
        double[] centre = Vec.plus(mesh.position(mass.node()), 1, mass.offset());
        target.addForce(mass.node(), mass.mass(), fieldAt(centre[0], centre[1], centre[2]));
        target.addMoment(mass.node(), mass.mass(), Vec.cross(mass.offset(), field));
        double[] momentum = new double[3];
        Arrays.setAll(momentum, axis -> Vec.dot(Vec.at(mass.inertia(), axis).toArray(), spin));
        target.addMoment(mass.node(), 1, Vec.cross(momentum, spin));
    }
}
