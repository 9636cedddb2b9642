package org.freematerial.fem.assembly;

import static org.freematerial.fem.shell.MidSurface.STRAINS;

import java.util.Arrays;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.shell.MidSurface;
import org.freematerial.fem.shell.ShellKinematics;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;

/** For a {@link Mixture} of the sections L L': each row of L' B is one sample of that section's block. */
final class MixtureOperator implements StrainOperator {
    private final Patch patch;
    private final Mixture mixture;
    private final MidSurface surface = new MidSurface();
    private final double[][] roots;
    private final int maxPoints;
    private final double[] xyz;
    private final double[] section = new double[STRAINS * STRAINS];
    private final double[] work = new double[MidSurface.CAPACITY];
    private final double[] stiffRows;
    private final double[] forces;

    private int element;
    private int points;
    private int samples;

    MixtureOperator(Patch patch, Mixture mixture) {
        this.patch = patch;
        this.mixture = mixture;
        roots = mixture.sections().stream().map(double[]::clone).toArray(double[][]::new);
        for (double[] root : roots) {
            if (!Square.cholesky(STRAINS, root, 0)) {
                throw new IllegalArgumentException("a section is not positive definite");
            }
        }
        maxPoints = Arrays.stream(patch.types())
                .mapToInt(ShellKinematics::points)
                .max()
                .orElseThrow();
        xyz = new double[3 * patch.maxNodes()];
        forces = new double[6 * patch.maxNodes()];
        stiffRows = new double[forces.length * STRAINS * maxPoints];
    }

    @Override
    public void select(int selected) {
        element = selected;
        patch.coordinatesOf(element, xyz);
        surface.place(
                patch.types()[element],
                xyz,
                mixture.directors(),
                patch.elementStart()[element],
                mixture.seats().get(element),
                mixture.bendingOverShear());
        points = surface.points();
        samples = STRAINS * points;
    }

    @Override
    public int samples(int block) {
        return samples;
    }

    @Override
    public double[] rootWeights() {
        return surface.rootWeights();
    }

    @Override
    public int capacity() {
        return roots.length * STRAINS * maxPoints;
    }

    @Override
    public void strains(double[] displacement, double[] strain, int at) {
        surface.strains(displacement, work);
        for (int block = 0; block < roots.length; block++) {
            Products.atb(STRAINS, points, STRAINS, roots[block], 0, work, 0, strain, at + block * samples);
        }
    }

    @Override
    public void forces(double[] stress, int at, double[] result) {
        Arrays.fill(work, 0);
        for (int block = 0; block < roots.length; block++) {
            Products.addAb(STRAINS, points, STRAINS, 1, roots[block], 0, stress, at + block * samples, work, 0);
        }
        surface.forces(work, result);
    }

    @Override
    public void stiffness(double[] cells, double[] pairs) {
        mixture.sum(cells, 0, section);
        double[] b = surface.rows();
        for (int i = 0; i < surface.unknowns(); i++) {
            Products.ab(STRAINS, points, STRAINS, section, 0, b, i * samples, stiffRows, i * samples);
        }
        for (int n = 0, to = 0; n < surface.unknowns(); n += 6) {
            for (int m = 0; m <= n; m += 6, to += 36) {
                Products.abt(6, 6, samples, b, n * samples, stiffRows, m * samples, pairs, to);
            }
        }
    }

    @Override
    public void coupling(
            double[] bases, double scale, double[] strain, int at, double[] rows, int rowsAt, int nodeStride) {
        for (int block = 0; block < roots.length; block++) {
            Products.ab(STRAINS, points, STRAINS, roots[block], 0, strain, at + block * samples, work, 0);
            surface.forces(work, forces);
            double factor = scale * bases[block] * bases[block];
            for (int i = 0; i < surface.unknowns(); i++) {
                rows[rowsAt + i / 6 * nodeStride + i % 6 * roots.length + block] = factor * forces[i];
            }
        }
    }

    /** That of the membrane forces, spread over the thickness. */
    @Override
    public double stress(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt) {
        double thickness = Arrays.stream(cells, 0, roots.length).sum();
        Arrays.fill(work, 0);
        for (int block = 0; block < roots.length; block++) {
            Products.addAb(
                    3,
                    points,
                    STRAINS,
                    cells[block] / thickness,
                    roots[block],
                    0,
                    strain,
                    at + block * samples,
                    work,
                    0);
        }
        double[] own = new double[3];
        Arrays.setAll(own, r -> Products.dot(points, work, r * points, surface.rootWeights(), 0) / surface.area());
        double axis = mixture.seats().get(element).axis();
        System.arraycopy(Elasticity.rotateStrain(own, axes(axis)), 0, mean, meanAt, 3);
        return Math.sqrt(Products.dot(3 * points, work, 0, work, 0) / surface.area());
    }

    private static double[] axes(double angle) {
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        return new double[] {c, s, 0, -s, c, 0, 0, 0, 1};
    }
}
