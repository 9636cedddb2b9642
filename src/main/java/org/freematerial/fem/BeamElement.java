package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.Mesh;

/**
 * A Timoshenko beam, exact for loads at its ends. It stretches along its centroid, and twists and deflects about its
 * shear centre. In each plane, with the slopes s1 and s2 of the sections and c of the chord, it bends by
 *
 * <pre>
 * a = s2 - s1            with the stiffness E I / L
 * b = (s1 + s2) / 2 - c  with the flexibility L / (12 E I) + 1 / (k G A L)
 * </pre>
 *
 * <i>Local</i> vectors have the six dofs of each end, on the beam's line and in its axes.
 */
final class BeamElement implements MemberElement {
    private static final int DOFS = 12;

    /** After its dofs, a row has what it measures under a unit rise and under the two unit gradients. */
    private static final int WIDTH = DOFS + 3;

    /** A stiffness whose root has fallen to this share of what it was is gone. */
    private static final double GONE = 1e-7;

    /** The stress is found at the ends of so many equal parts. */
    private static final int PARTS = 4;

    private final Member.Beam beam;
    private final Profile profile;
    private final Vec start;
    private final Vec[] axes = new Vec[3];
    private final Vec[] offsets;
    private final double length;

    /** The local roots. */
    private final List<double[]> rows = new ArrayList<>();

    /** In each plane, the share of b that is bending and not shear. */
    private final double[] bent = new double[2];

    /** The motion of the ends from that of their supports, which differ where there are pins. */
    private double[] released = new double[DOFS * DOFS];

    BeamElement(Mesh mesh, Member.Beam beam) {
        this.beam = beam;
        profile = beam.profile();
        offsets = new Vec[] {
            Vec.at(beam.first().offset(), 0), Vec.at(beam.second().offset(), 0)
        };
        start = Vec.at(mesh.coordinates(), beam.nodes()[0]).plus(offsets[0]);
        Vec span = Vec.at(mesh.coordinates(), beam.nodes()[1]).plus(offsets[1]).minus(start);
        length = span.length();
        axes[0] = span.unit();
        axes[1] = Vec.at(beam.orientation(), 0).across(axes[0]).unit();
        axes[2] = axes[0].cross(axes[1]);
        check();

        addRoots();
        Square.setIdentity(DOFS, 1, released, 0);
        double[] stiffness =
                IntStream.range(0, DOFS).mapToDouble(dof -> stiffness(dof, dof)).toArray();
        for (int dof = 0; dof < DOFS; dof++) {
            if ((dof < 6 ? beam.first() : beam.second()).pins().contains(Dof.of(dof % 6))
                    && stiffness(dof, dof) > GONE * GONE * stiffness[dof]) {
                release(dof);
            }
        }
    }

    private void check() {
        MemberChecks.positive(beam, "length", length);
        MemberChecks.material(beam, beam.material());
        MemberChecks.notNegative(beam, "area", profile.area());
        MemberChecks.notNegative(beam, "second moment", Math.min(profile.yy(), profile.zz()));
        MemberChecks.notNegative(
                beam, "determinant of second moments", profile.yy() * profile.zz() - profile.yz() * profile.yz());
        MemberChecks.notNegative(beam, "torsion constant", profile.torsion());
        MemberChecks.notNegative(beam, "shear factor", Math.min(profile.shearY(), profile.shearZ()));
        if (!(axes[1].length() > 0)) {
            throw new InputException(
                    beam.origin(),
                    "the vector that orients the section of " + MemberChecks.name(beam) + " is zero or lies along it",
                    "Give one that points across the beam");
        }
    }

    /** a x + b y. */
    private static double[] sum(double a, double[] x, double b, double[] y) {
        double[] sum = new double[WIDTH];
        Arrays.setAll(sum, k -> a * x[k] + b * y[k]);
        return sum;
    }

    /** A function of one end's six dofs, taken of both ends with these factors. */
    private static double[] ofEnds(double first, double second, double... function) {
        double[] row = new double[WIDTH];
        for (int k = 0; k < 6; k++) {
            row[k] = first * function[k];
            row[6 + k] = second * function[k];
        }
        return row;
    }

    private double[] axial(double first, double second) {
        return ofEnds(first, second, 1, 0, 0, 0, profile.centroid()[1], -profile.centroid()[0]);
    }

    private static double[] twist(double first, double second) {
        return ofEnds(first, second, 0, 0, 0, 1, 0, 0);
    }

    private double[] deflection(int plane, double first, double second) {
        double[] centre = profile.shearCentre();
        return ofEnds(first, second, 0, 1 - plane, plane, plane == 0 ? -centre[1] : centre[0], 0, 0);
    }

    private static double[] slope(int plane, double first, double second) {
        return ofEnds(first, second, 0, 0, 0, 0, -plane, 1 - plane);
    }

    private double[] sway(int plane) {
        return sum(1, slope(plane, 0.5, 0.5), -1 / length, deflection(plane, -1, 1));
    }

    private void addRoots() {
        double young = beam.material().young();
        double shear = beam.material().shear();
        double growth = beam.material().expansion() * length;
        double[] stretch = axial(-1, 1);
        stretch[DOFS] = growth;
        addRoots(stretch, twist(-1, 1), young * profile.area() / length, 0, shear * profile.torsion() / length);

        double[][] bends = {slope(0, -1, 1), slope(1, -1, 1)};
        bends[0][DOFS + 1] = -growth;
        bends[1][DOFS + 2] = -growth;
        double yy = young * profile.yy() / length,
                yz = young * profile.yz() / length,
                zz = young * profile.zz() / length;
        addRoots(bends[0], bends[1], yy, yz, zz);

        double[] flexible = {profile.shearY(), profile.shearZ()};
        Arrays.setAll(
                flexible,
                k -> flexible[k] * shear * profile.area() > 0
                        ? 12 / (flexible[k] * shear * profile.area() * length)
                        : 0);
        double[] softening = {1 + yy * flexible[0], yz * flexible[1], yz * flexible[0], 1 + zz * flexible[1]};
        double[] shares = Dense.inverse(softening);
        double[] swaying = Dense.times(shares, new double[] {12 * yy, 12 * yz, 12 * yz, 12 * zz});
        addRoots(sway(0), sway(1), swaying[0], swaying[1], swaying[3]);
        Arrays.setAll(bent, plane -> shares[3 * plane]);
    }

    /** For two deformations with a semidefinite stiffness. */
    private void addRoots(double[] x, double[] y, double xx, double xy, double yy) {
        double rest = yy;
        if (xx > 0) {
            rows.add(sum(Math.sqrt(xx), x, xy / Math.sqrt(xx), y));
            rest -= xy * xy / xx;
        }
        if (rest > GONE * GONE * yy) {
            rows.add(sum(0, x, Math.sqrt(rest), y));
        }
    }

    private double stiffness(int i, int j) {
        return rows.stream().mapToDouble(row -> row[i] * row[j]).sum();
    }

    /** Condenses a dof: rotations among the roots leave it in one of them, which then measures nothing. */
    private void release(int dof) {
        double[] step = new double[DOFS * DOFS];
        Square.setIdentity(DOFS, 1, step, 0);
        for (int k = 0; k < DOFS; k++) {
            step[dof * DOFS + k] = k == dof ? 0 : -stiffness(dof, k) / stiffness(dof, dof);
        }
        released = Dense.times(released, step);

        double[] gone = rows.remove(rows.size() - 1);
        for (int k = 0; k < rows.size(); k++) {
            double[] row = rows.get(k);
            double size = Math.hypot(row[dof], gone[dof]);
            if (row[dof] != 0) {
                rows.set(k, sum(gone[dof] / size, row, -row[dof] / size, gone));
                rows.get(k)[dof] = 0;
                gone = sum(row[dof] / size, row, gone[dof] / size, gone);
            }
        }
    }

    /** Whether its nodes can move only as one rigid body without strain. */
    boolean isRigid() {
        return rows.size() == 6;
    }

    double length() {
        return length;
    }

    /** A global vector from one in the beam's axes. */
    Vec global(Vec local) {
        return axes[0].times(local.x()).plus(local.y(), axes[1]).plus(local.z(), axes[2]);
    }

    private Vec local(Vec global) {
        return new Vec(global.dot(axes[0]), global.dot(axes[1]), global.dot(axes[2]));
    }

    /** A function of the local dofs as one of the nodes'. */
    private double[] atNodes(double[] local) {
        double[] row = new double[DOFS];
        for (int end = 0; end < 2; end++) {
            Vec force = global(Vec.at(local, 2 * end));
            force.store(row, 2 * end);
            global(Vec.at(local, 2 * end + 1)).plus(offsets[end].cross(force)).store(row, 2 * end + 1);
        }
        return row;
    }

    private double[] throughPins(double[] local) {
        double[] row = new double[DOFS];
        Products.ab(1, DOFS, DOFS, local, 0, released, 0, row, 0);
        return atNodes(row);
    }

    @Override
    public double[][] roots() {
        return rows.stream().map(this::atNodes).toArray(double[][]::new);
    }

    @Override
    public double[] thermal(Heat heat) {
        double[] amounts = {heat.mean(), heat.gradient()[0], heat.gradient()[1]};
        return rows.stream()
                .mapToDouble(row -> Products.dot(3, row, DOFS, amounts, 0))
                .toArray();
    }

    /** The nodal loads that stand for a force and a moment, both global, on the beam's line at a share of its length. */
    double[] load(double x, Vec force, Vec moment) {
        Vec f = local(force);
        Vec m = local(moment);
        double[] centroid = profile.centroid();
        double[] centre = profile.shearCentre();
        double[] work = sum(f.x(), axial(1 - x, x), m.x() + f.y() * centre[1] - f.z() * centre[0], twist(1 - x, x));
        double[] forces = {f.y(), f.z()};
        double[] moments = {m.z() + f.x() * centroid[0], f.x() * centroid[1] - m.y()};
        double bulge = x * (1 - x);
        for (int plane = 0; plane < 2; plane++) {
            double[] curve = sum(-bulge / 2, slope(plane, -1, 1), bent[plane] * bulge * (1 - 2 * x), sway(plane));
            double[] deflection = sum(1, deflection(plane, 1 - x, x), length, curve);
            double[] slope = sum(1, slope(plane, 1 - x, x), -6 * bent[plane] * bulge, sway(plane));
            work = sum(1, work, 1, sum(forces[plane], deflection, moments[plane], slope));
        }
        return throughPins(work);
    }

    /** Four particles in each section give it its moments of inertia. */
    @Override
    public List<Particle> particles() {
        double density = beam.material().massDensity();
        double mass = density * profile.area() + beam.extraMass();
        List<Particle> particles = new ArrayList<>();
        Quadrature rule = Quadrature.segment(4);
        for (int k = 0; k < 4 * rule.size() && mass != 0; k++) {
            double x = rule.points()[k / 4][0];
            int plane = k % 2;
            double radius = Math.sqrt(2 * Math.abs(density * (plane == 0 ? profile.yy() : profile.zz()) / mass));
            Vec arm = global(new Vec(0, profile.centroid()[0], profile.centroid()[1]))
                    .plus(k % 4 < 2 ? radius : -radius, axes[1 + plane]);
            double[][] motion = new double[3][];
            Arrays.setAll(motion, axis -> load(x, Vec.axis(axis), arm.cross(Vec.axis(axis))));
            particles.add(new Particle(
                    mass * length * rule.weights()[k / 4] / 4,
                    start.plus(x * length, axes[0]).plus(arm),
                    motion));
        }
        return particles;
    }

    private double[] endForces(double[] strains) {
        double[] forces = new double[DOFS];
        for (int k = 0; k < rows.size(); k++) {
            Products.add(DOFS, strains[k], rows.get(k), 0, forces, 0);
        }
        return forces;
    }

    /** The axial force times the integral of the squared slopes of the fibres, and the coupling of twist and deflection by the moments. */
    @Override
    public double[] geometric(double[] strains) {
        double[] ends = endForces(strains);
        double force = ends[6];
        double[] matrix = new double[DOFS * DOFS];
        Quadrature rule = Quadrature.segment(3);
        double[] twist = twist(-1 / length, 1 / length);
        double[] levers = {
            profile.shearCentre()[1] - profile.centroid()[1], profile.centroid()[0] - profile.shearCentre()[0]
        };
        for (int k = 0; k < 2 * rule.size(); k++) {
            int plane = k % 2;
            double x = rule.points()[k / 2][0];
            double[] curve = sum(x - 0.5, slope(plane, -1, 1), bent[plane] * (1 - 6 * x * (1 - x)), sway(plane));
            double[] chord = sum(1 / length, deflection(plane, -1, 1), levers[plane], twist);
            double[] row = throughPins(sum(1, chord, 1, curve));
            Products.addAbt(DOFS, DOFS, 1, force * length * rule.weights()[k / 2], row, 0, row, 0, matrix, 0);
            addLateral(
                    ends,
                    plane,
                    x,
                    length * rule.weights()[k / 2],
                    sum(1 / length, deflection(plane, -1, 1), 1, curve),
                    matrix);
        }
        if (profile.area() > 0 && profile.torsion() > 0) {
            double[] row = throughPins(twist);
            Products.addAbt(
                    DOFS,
                    DOFS,
                    1,
                    force * length * (profile.yy() + profile.zz()) / profile.area(),
                    row,
                    0,
                    row,
                    0,
                    matrix,
                    0);
        }
        return matrix;
    }

    /**
     * Adds one point of the integral of M phi v'' - v' (M phi)', for the twist phi, the deflection v in a plane, and the moment
     * M about the axis along v. In this form the moments at a joint are semitangential .
     */
    private void addLateral(double[] ends, int plane, double x, double weight, double[] slope, double[] matrix) {
        if (!(profile.torsion() > 0)) {
            return;
        }
        double axial = ends[6] * (plane == 0 ? -profile.centroid()[1] : profile.centroid()[0]);
        double first = axial - ends[4 + plane];
        double second = axial + ends[10 + plane];
        double moment = first + x * (second - first);
        double[] phi = twist(1 - x, x);
        double[] curvature = sum(1 / length, slope(plane, -1, 1), bent[plane] * (12 * x - 6) / length, sway(plane));
        double[] change = sum((second - first) / length, phi, moment / length, twist(-1, 1));
        addProduct(weight * moment, phi, curvature, matrix);
        addProduct(-weight, slope, change, matrix);
    }

    private void addProduct(double factor, double[] x, double[] y, double[] matrix) {
        double[] left = throughPins(x);
        double[] right = throughPins(y);
        Products.addAbt(DOFS, DOFS, 1, factor / 2, left, 0, right, 0, matrix, 0);
        Products.addAbt(DOFS, DOFS, 1, factor / 2, right, 0, left, 0, matrix, 0);
    }

    /** Between the ends, the loads along the beam count as uniform. */
    @Override
    public double stress(double[] strains, double[] span) {
        double[] ends = endForces(strains);
        Vec total = Vec.ZERO;
        for (int end = 0; end < span.length / 6; end++) {
            Vec force = Vec.at(span, 2 * end);
            local(force).times(-1).addTo(ends, 2 * end);
            local(offsets[end].cross(force).minus(Vec.at(span, 2 * end + 1))).addTo(ends, 2 * end + 1);
            total = total.plus(local(force));
        }
        double largest = 0;
        for (int part = 0; part <= PARTS; part++) {
            double x = (double) part / PARTS;
            double sag = length * x * (1 - x) / 2;
            double force = x * ends[6] - (1 - x) * ends[0];
            double aboutY = x * ends[10] - (1 - x) * ends[4] + sag * total.z() - force * profile.centroid()[1];
            double aboutZ = x * ends[11] - (1 - x) * ends[5] - sag * total.y() + force * profile.centroid()[0];
            largest = Math.max(largest, profile.largestStress(force, -aboutZ, aboutY));
        }
        return largest;
    }
}
