package org.freematerial.export;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.diagnostics.InputException;
import org.freematerial.export.Constants.Isotropic;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Profile;
import org.freematerial.geometry.Box;
import org.freematerial.linalg.Vec;

/** Writes beams, rods and point masses. Where one is offset from its node, a further node follows that on a rigid arm. */
final class AbaqusMembers {
    /** A torsion constant that is off by less is not worth a warning. */
    private static final double CLOSE = 0.02;

    /** The shear factor of a rectangle. */
    private static final double SHEAR = 5.0 / 6;

    /** In a rectangle that is deeper than this share of the model, shear adds more than a few percent to the bending. */
    private static final double STUBBY = 0.25;

    private final Subject subject;
    private final Dialect dialect;
    private final AbaqusNodes nodes;
    private final AbaqusMaterials materials;
    private final Cards cards;
    private final double modelSize;

    AbaqusMembers(Subject subject, Dialect dialect, AbaqusNodes nodes, AbaqusMaterials materials, Cards cards) {
        this.subject = subject;
        this.dialect = dialect;
        this.nodes = nodes;
        this.materials = materials;
        this.cards = cards;
        Box box = new Box();
        subject.nodes.stream().forEach(node -> box.add(nodes.position(node)));
        modelSize = box.diagonal();
    }

    /** Whether the centroid of a beam's end lies on its node, and passes every force to it. */
    static boolean isDirect(Member.Beam beam, int which) {
        Member.End end = BeamAxes.end(beam, which);
        double size = Math.sqrt(beam.profile().area());
        double[] centroid = beam.profile().centroid();
        return end.pins().isEmpty() && Vec.length(end.offset()) + Math.hypot(centroid[0], centroid[1]) < 1e-9 * size;
    }

    void writeBeamsAndRods() throws IOException {
        List<Member> members = subject.model.attachments().members();
        for (int m = 0; m < members.size(); m++) {
            Member member = members.get(m);
            boolean pinned = member instanceof Member.Beam beam
                    && !(beam.first().pins().isEmpty() && beam.second().pins().isEmpty());
            if (member instanceof Member.ShearPanel || pinned || subject.model.kind() == Model.Kind.PLANE) {
                throw new InputException(
                        member.origin(),
                        "Abaqus and CalculiX have no common form for "
                                + (pinned
                                        ? "a beam with pin flags"
                                        : member instanceof Member.ShearPanel
                                                ? "a shear panel"
                                                : "a beam or rod in a plane model"),
                        "Export the result with --bdf FILE.bdf");
            } else if (member instanceof Member.Beam beam) {
                writeBeam(beam, subject.memberId(m));
            } else if (member instanceof Member.Rod rod) {
                writeRod(rod, subject.memberId(m));
            }
        }
    }

    private String writeElement(String type, long id, long... ends) throws IOException {
        cards.keyword("ELEMENT, TYPE=" + type + ", ELSET=E" + id);
        cards.data(id, ends[0], ends[1]);
        cards.keyword("ELSET, ELSET=EALL");
        cards.data(id);
        return "ELSET=E" + id;
    }

    /** @param scale on the modulus and the density, for a section of another area */
    private String material(Member.Moduli moduli, double poisson, double density, double scale) throws IOException {
        return materials.isotropic(
                new Isotropic(Constants.round(scale * moduli.young()), Constants.round(poisson)),
                scale * density,
                moduli.expansion() == 0 ? List.of() : List.of(moduli.expansion()));
    }

    private static double poisson(Member.Moduli moduli) {
        return moduli.shear() > 0 ? Math.max(0, Math.min(0.49, moduli.young() / (2 * moduli.shear()) - 1)) : 0;
    }

    private void writeRod(Member.Rod rod, long id) throws IOException {
        if (rod.torsion() > 0) {
            subject.warn("Rods are written as trusses, without their torsional stiffness. --bdf keeps it.");
        }
        double density = rod.material().massDensity() + rod.extraMass() / rod.area();
        String material = material(rod.material(), poisson(rod.material()), density, 1);
        String set = writeElement("T3D2", id, subject.nodeId(rod.nodes()[0]), subject.nodeId(rod.nodes()[1]));
        cards.keyword("SOLID SECTION, " + set + ", MATERIAL=" + material);
        cards.data(rod.area());
    }

    private void writeBeam(Member.Beam beam, long id) throws IOException {
        BeamAxes axes = BeamAxes.of(beam, subject.mesh);
        Profile profile = beam.profile();
        long[] ends = new long[2];
        for (int end = 0; end < 2; end++) {
            int node = beam.nodes()[end];
            Vec arm = axes.arm(BeamAxes.end(beam, end), profile.centroid());
            ends[end] = isDirect(beam, end) ? subject.nodeId(node) : follower(node, arm, true);
        }
        double density = beam.material().massDensity() + beam.extraMass() / profile.area();
        // The principal axes, and the rectangle that has the profile's radii of gyration about them.
        double angle = profile.yz() == 0 ? 0 : Math.atan2(2 * profile.yz(), profile.yy() - profile.zz()) / 2;
        double half = (profile.yy() - profile.zz()) / 2 * Math.cos(2 * angle) + profile.yz() * Math.sin(2 * angle);
        double mean = (profile.yy() + profile.zz()) / 2;
        double first = Math.sqrt(12 * (mean + half) / profile.area());
        double second = Math.sqrt(12 * (mean - half) / profile.area());
        double scale = profile.area() / (first * second);
        double poisson = poisson(beam.material());
        double twist = scale
                * beam.material().young()
                / (2 + 2 * poisson)
                * Profile.rectangle(first, second).torsion()
                / (beam.material().shear() * profile.torsion());
        boolean rectangular = Math.abs(scale - 1) < 1e-6 && Math.abs(twist - 1) < CLOSE;
        boolean slender = dialect == Dialect.ABAQUS && profile.shearY() == 0 && profile.shearZ() == 0;
        boolean shearsAlike = Math.abs(profile.shearY() / SHEAR - 1) + Math.abs(profile.shearZ() / SHEAR - 1) < CLOSE;
        if (!slender && !(rectangular && shearsAlike)) {
            subject.warn(
                    "Beams yield in shear as the solver has it, without their own shear factors. --bdf keeps those.");
        }
        String type = slender ? "B33" : "B31";
        if (dialect == Dialect.ABAQUS && !rectangular) {
            writeGeneralSection(beam, axes, density, writeElement(type, id, ends));
            return;
        }
        boolean stubby = !slender && !(rectangular && shearsAlike) && Math.max(first, second) > STUBBY * modelSize;
        if (stubby || !(first > 0 && second > 0)) {
            throw new InputException(
                    beam.origin(),
                    "CalculiX has no general beam section, and no rectangle of the model's size bends like this one",
                    "Export the result with --bdf FILE.bdf");
        }
        if (!rectangular) {
            subject.warn(String.format(
                    Locale.ROOT,
                    "CalculiX has no general beam section. Beams like that of area %.4g are rectangles of the same mass and the"
                            + " same stiffness along and across them, with other stresses and %.2g times the torsional"
                            + " stiffness. --dialect abaqus and --bdf keep the section.",
                    profile.area(),
                    twist));
        }
        String material = material(beam.material(), poisson, density, scale);
        cards.keyword("BEAM SECTION, " + writeElement(type, id, ends) + ", MATERIAL=" + material + ", SECTION=RECT");
        cards.data(Constants.round(first), Constants.round(second));
        writeDirection(axes.y().times(Math.cos(angle)).plus(Math.sin(angle), axes.z()));
    }

    /** The section's axis 1 is the beam's y, so I11, which is about that axis, is the integral of z^2. */
    private void writeGeneralSection(Member.Beam beam, BeamAxes axes, double density, String set) throws IOException {
        Profile profile = beam.profile();
        cards.keyword("BEAM GENERAL SECTION, " + set + ", SECTION=GENERAL"
                + (density > 0 ? ", DENSITY=" + Constants.round(density) : ""));
        cards.data(profile.area(), profile.zz(), profile.yz(), profile.yy(), profile.torsion());
        writeDirection(axes.y());
        cards.data(
                beam.material().young(),
                beam.material().shear(),
                beam.material().expansion());
        if (!Arrays.equals(profile.centroid(), profile.shearCentre())) {
            cards.keyword("SHEAR CENTER");
            cards.data(
                    profile.shearCentre()[0] - profile.centroid()[0], profile.shearCentre()[1] - profile.centroid()[1]);
        }
    }

    private void writeDirection(Vec axis) throws IOException {
        cards.data(Constants.roundUnit(axis.x()), Constants.roundUnit(axis.y()), Constants.roundUnit(axis.z()));
    }

    private long follower(int node, Vec arm, boolean turns) throws IOException {
        long follower = nodes.addNode(nodes.position(node).plus(arm));
        for (int dof = 0; dof < (turns ? 6 : 3); dof++) {
            if (subject.has(node, Dof.of(dof))) {
                nodes.writeArm(follower, node, arm, dof >= 3, dof % 3);
            }
        }
        return follower;
    }

    /** CalculiX has no rotary inertia, so six masses stand for a body that has some. */
    void writeMasses() throws IOException {
        for (PointMass mass : subject.masses()) {
            Vec centre = Vec.at(mass.offset(), 0);
            boolean turns = subject.has(mass.node(), Dof.RZ);
            boolean body = centre.length() > 0 || Arrays.stream(mass.inertia()).anyMatch(entry -> entry != 0);
            if (body && dialect == Dialect.CALCULIX && nodes.turnsItself(mass.node())) {
                subject.warn("CalculiX cannot hang masses from the rotations of a beam or a shell, so their offsets and"
                        + " rotary inertias are left out. --dialect abaqus and --bdf keep them.");
                turns = false;
            }
            List<Vec> spread = turns ? spread(mass) : List.of();
            if (spread.isEmpty() && mass.mass() > 0) {
                boolean offset = turns && centre.length() > 0;
                writeMass(offset ? follower(mass.node(), centre, false) : subject.nodeId(mass.node()), mass.mass());
            }
            for (Vec arm : spread) {
                writeMass(follower(mass.node(), centre.plus(arm), false), mass.mass() / 6);
                writeMass(follower(mass.node(), centre.minus(arm), false), mass.mass() / 6);
            }
        }
    }

    /** Three arms r with sum (m / 3) r r' = tr(I) / 2 - I, by Cholesky's method; none where there is no such body. */
    private List<Vec> spread(PointMass mass) {
        double[] inertia = mass.inertia();
        double trace = inertia[0] + inertia[4] + inertia[8];
        double[] rest = new double[9];
        Arrays.setAll(rest, k -> (k % 4 == 0 ? trace / 2 : 0) - inertia[k]);
        Vec[] arms = {Vec.ZERO, Vec.ZERO, Vec.ZERO};
        for (int axis = 0; axis < 3 && mass.mass() > 0; axis++) {
            if (rest[4 * axis] > 1e-12 * trace) {
                double[] column =
                        Vec.at(rest, axis).times(1 / Math.sqrt(rest[4 * axis])).toArray();
                Arrays.setAll(rest, k -> rest[k] - column[k / 3] * column[k % 3]);
                arms[axis] = Vec.at(column, 0).times(Math.sqrt(3 / mass.mass()));
            }
        }
        boolean exact = Arrays.stream(rest).allMatch(entry -> Math.abs(entry) <= 1e-6 * trace);
        if (!exact) {
            subject.warn("A rotary inertia that no rigid body can have is left out. --bdf keeps it.");
        }
        return exact && trace > 0 ? List.of(arms) : List.of();
    }

    private void writeMass(long node, double mass) throws IOException {
        long id = subject.newElement();
        cards.keyword("ELEMENT, TYPE=MASS, ELSET=MASS" + id);
        cards.data(id, node);
        cards.keyword("MASS, ELSET=MASS" + id);
        cards.data(mass);
    }
}
