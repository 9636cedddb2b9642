package org.freematerial.fem;

import java.util.Arrays;
import java.util.List;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Region;
import org.freematerial.mesh.Shape;

/** Gravity, inertia, a centrifugal load or a body force: a density times a field that is affine in position, b + W x. */
final class BodyLoad {
    private final Model model;
    private final Mesh mesh;
    private final MemberSet members;
    private final Load load;
    private final LoadVector target;
    private final boolean onMass;
    /** The field at the pivot. */
    private final double[] constant;

    private final double[] pivot;
    /** The angular velocity. */
    private final double[] spin;

    /** The angular acceleration. */
    private final double[] turn;

    /** Whether a load on no mass is a mistake. */
    private final boolean given;

    private final double[] field = new double[3];

    private BodyLoad(
            Situation.Frame frame,
            Load load,
            LoadVector target,
            double[] pivot,
            double[] constant,
            double[] spin,
            double[] turn) {
        this.model = frame.model();
        this.mesh = model.mesh();
        this.members = frame.members();
        this.load = load;
        this.target = target;
        this.onMass = !(load.action() instanceof Load.BodyForce);
        this.pivot = pivot;
        this.constant = constant;
        this.spin = spin;
        this.turn = Arrays.copyOf(turn, 3);
        this.given = turn.length == 0;
    }

    static BodyLoad of(Situation.Frame frame, Load load, LoadVector target) {
        double[] zero = new double[3];
        if (load.action() instanceof Load.Centrifugal rotation) {
            if (!(Vec.length(rotation.axis()) > 0 && rotation.squaredSpeed() >= 0)) {
                throw new InputException(
                        load.origin(),
                        "this centrifugal load has no axis, or a negative squared speed",
                        "Give it a direction and a speed");
            }
            return new BodyLoad(
                    frame,
                    load,
                    target,
                    rotation.point(),
                    zero,
                    Vec.times(Math.sqrt(rotation.squaredSpeed()), Vec.unit(rotation.axis())),
                    new double[0]);
        }
        double[] constant = load.action() instanceof Load.Gravity gravity
                ? gravity.acceleration()
                : ((Load.BodyForce) load.action()).force();
        return new BodyLoad(frame, load, target, zero, constant, zero, new double[0]);
    }

    /** The mass of the whole model times a rigid motion: the translation of its centre, and then the rotation. */
    static BodyLoad ofAcceleration(Situation.Frame frame, Origin origin, double[] motion, LoadVector target) {
        double[] constant = Vec.at(motion, 0).toArray();
        return new BodyLoad(
                frame,
                new Load(origin, Region.ALL, new Load.Gravity(constant)),
                target,
                frame.unknowns().centre,
                constant,
                new double[3],
                Vec.at(motion, 1).toArray());
    }

    void add() {
        List<PointMass> masses = onMass ? pointMasses() : List.of();
        Region where = load.where() instanceof Region.Named named && !masses.isEmpty()
                ? new Region.Listed(named.resolve(mesh, load.origin()))
                : load.where();
        int[] elements = members.elementsUnder(load, where);
        int[] under = members.under(load);
        boolean onMembers = false;
        for (int member : under) {
            onMembers |= addMember(member);
        }
        double[] densities = model.sections().stream()
                .mapToDouble(section -> onMass ? section.mass() : section.thickness())
                .toArray();
        boolean weightless = Arrays.stream(elements).allMatch(e -> densities[model.sectionOf()[e]] == 0);
        if (given
                && weightless
                && !onMembers
                && elements.length + under.length > 0
                && masses.isEmpty()
                && Vec.length(constant) + Vec.length(spin) > 0) {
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

    /** Returns whether it has any mass. */
    private boolean addMember(int member) {
        MemberElement element = onMass
                ? members.elements().get(member)
                : MemberElement.of(
                        mesh, ofUnitDensity(model.attachments().members().get(member)));
        List<MemberElement.Particle> particles = element.particles();
        for (MemberElement.Particle particle : particles) {
            Vec at = particle.position();
            target.addToParticle(member, particle, fieldAt(at.x(), at.y(), at.z()));
        }
        return particles.stream().anyMatch(particle -> particle.mass() != 0);
    }

    /** The member whose mass is its volume. */
    private static Member ofUnitDensity(Member member) {
        if (member instanceof Member.Shell m) {
            Section.Shell s = m.section();
            Material any = s.plies().get(0).material();
            List<Section.Ply> plies =
                    List.of(new Section.Ply(new Material(any.name(), any.tensor(), 1), s.thickness(), 0));
            return new Member.Shell(
                    m.origin(),
                    m.id(),
                    m.nodes(),
                    m.type(),
                    new Section.Shell(s.origin(), s.thickness(), s.offset(), plies, s.reference(), 1, 1, 0),
                    m.bends());
        } else if (member instanceof Member.Beam m) {
            return new Member.Beam(
                    m.origin(),
                    m.id(),
                    m.nodes(),
                    ofUnitDensity(m.material()),
                    m.profile(),
                    m.orientation(),
                    m.first(),
                    m.second(),
                    0);
        } else if (member instanceof Member.Rod m) {
            return new Member.Rod(m.origin(), m.id(), m.nodes(), ofUnitDensity(m.material()), m.area(), m.torsion(), 0);
        }
        Member.ShearPanel m = (Member.ShearPanel) member;
        return new Member.ShearPanel(m.origin(), m.id(), m.nodes(), ofUnitDensity(m.material()), m.thickness(), 0);
    }

    private static Member.Moduli ofUnitDensity(Member.Moduli material) {
        return new Member.Moduli(material.young(), material.shear(), 1, 0);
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
        if (load.where() instanceof Region.Within within) {
            Shape.Probe probe = within.shape().probe();
            double slack = mesh.slack();
            return all.stream()
                    .filter(mass -> probe.reaches(mesh.position(mass.node()), slack))
                    .toList();
        }
        MeshSet listed = new Surface(model).members(load.where(), load.origin());
        return all.stream()
                .filter(mass -> Arrays.binarySearch(listed.nodes(), mass.node()) >= 0)
                .toList();
    }

    /** Sets the field to b + |w|^2 r - (w . r) w + a x r, where r runs from the pivot to a point. */
    private double[] fieldAt(double x, double y, double z) {
        field[0] = x - pivot[0];
        field[1] = y - pivot[1];
        field[2] = z - pivot[2];
        double along = Vec.dot(spin, field);
        Vec tangential = Vec.at(turn, 0).cross(Vec.at(field, 0));
        for (int axis = 0; axis < 3; axis++) {
            field[axis] = constant[axis] + Vec.dot(spin, spin) * field[axis] - along * spin[axis];
        }
        tangential.addTo(field, 0);
        return field;
    }

    private void addContinuum(int e, double density, double[] xyz, double[] forces) {
        ElementType type = mesh.type(e);
        ContinuumElement element = !given || target.isRelieved() || Vec.length(spin) > 0
                ? ContinuumElement.forMass(type)
                : ContinuumElement.of(type);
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
            target.addToElement(e, a, 0, density, field);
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
                target.addToElement(e, a, 0, density * weight * shape[a], field);
                target.addToElement(e, a, 3, densityMoment * weight * shape[a], moment);
            }
        });
    }

    /** A spinning body also needs the moment (I w) x w, and one that spins up I a. */
    private void addPointMass(PointMass mass) {
        double[] centre = Vec.plus(mesh.position(mass.node()), 1, mass.offset());
        target.addForce(mass.node(), mass.mass(), fieldAt(centre[0], centre[1], centre[2]));
        target.addMoment(mass.node(), mass.mass(), Vec.cross(mass.offset(), field));
        double[] momentum = new double[3];
        Arrays.setAll(momentum, axis -> Vec.dot(Vec.at(mass.inertia(), axis).toArray(), spin));
        target.addMoment(mass.node(), 1, Vec.cross(momentum, spin));
        Arrays.setAll(momentum, axis -> Vec.at(mass.inertia(), axis).dot(Vec.at(turn, 0)));
        target.addMoment(mass.node(), 1, momentum);
    }
}
