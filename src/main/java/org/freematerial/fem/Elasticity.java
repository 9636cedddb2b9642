package org.freematerial.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.small.Products;

/**
 * Elasticity tensors as full matrices by rows, in Mandel notation: (xx, yy, xy) or (xx, yy, zz, yz, xz, xy), with the
 * shear terms of stress and strain times the square root of 2. Constants are not checked here; see {@link #isStable}.
 */
public final class Elasticity {
    private static final int[][] PLANE_PAIRS = {{0, 0}, {1, 1}, {0, 1}};
    private static final int[][] SOLID_PAIRS = {{0, 0}, {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}};
    private static final int[] IN_PLANE = {0, 1, 5};

    private Elasticity() {}

    /** The 6 x 6 tensor 2 mu I + lambda 1 1'. */
    public static double[] isotropic(double young, double poisson) {
        double lame = young * poisson / ((1 + poisson) * (1 - 2 * poisson));
        double[] tensor = new double[36];
        Arrays.setAll(tensor, k -> (k / 6 == k % 6 ? young / (1 + poisson) : 0) + (k / 6 < 3 && k % 6 < 3 ? lame : 0));
        return tensor;
    }

    /** The 3 x 3 tensor in plane stress, which unlike the solid's is finite at a Poisson's ratio of one half. */
    public static double[] isotropicSheet(double young, double poisson) {
        return lamina(young, young, poisson, young / (2 * (1 + poisson)));
    }

    /**
     * The 6 x 6 tensor from engineering constants, in the order that Abaqus lists them.
     *
     * @param young E1, E2, E3
     * @param poisson nu12, nu13, nu23
     * @param shear G12, G13, G23
     */
    public static double[] orthotropic(double[] young, double[] poisson, double[] shear) {
        double[] compliance = new double[36];
        for (int k = 0; k < 3; k++) {
            int[] pair = SOLID_PAIRS[5 - k];
            compliance[7 * k] = 1 / young[k];
            compliance[7 * (5 - k)] = 1 / (2 * shear[k]);
            compliance[6 * pair[0] + pair[1]] = -poisson[k] / young[pair[0]];
            compliance[6 * pair[1] + pair[0]] = -poisson[k] / young[pair[0]];
        }
        return symmetric(Dense.inverse(compliance));
    }

    /** The 3 x 3 tensor of an orthotropic ply in plane stress. */
    public static double[] lamina(double young1, double young2, double poisson12, double shear12) {
        double scale = 1 / (1 - poisson12 * poisson12 * young2 / young1);
        double coupling = scale * poisson12 * young2;
        return new double[] {scale * young1, coupling, 0, coupling, scale * young2, 0, 0, 0, 2 * shear12};
    }

    /** From a full 3 x 3 or 6 x 6 matrix that acts on engineering shear strains, in this class's order. */
    public static double[] fromVoigt(double[] voigt) {
        return IntStream.range(0, voigt.length)
                .mapToDouble(k -> voigt[k] * mandelOverVoigt(voigt, k))
                .toArray();
    }

    /** The inverse of {@link #fromVoigt}. */
    public static double[] toVoigt(double[] tensor) {
        return IntStream.range(0, tensor.length)
                .mapToDouble(k -> tensor[k] / mandelOverVoigt(tensor, k))
                .toArray();
    }

    private static double mandelOverVoigt(double[] matrix, int entry) {
        int[][] pairs = pairs(matrix);
        return weight(pairs[entry / pairs.length]) * weight(pairs[entry % pairs.length]);
    }

    /** The 3 x 3 tensor of a solid whose stresses out of the xy plane are zero. */
    public static double[] planeStress(double[] solid) {
        return symmetric(Dense.inverse(Dense.part(Dense.inverse(solid), IN_PLANE)));
    }

    /** The 3 x 3 tensor of a solid whose strains out of the xy plane are zero. */
    public static double[] planeStrain(double[] solid) {
        return Dense.part(solid, IN_PLANE);
    }

    /** The 2 x 2 moduli of a solid for the engineering strains (xz, yz). */
    public static double[] transverseShear(double[] solid) {
        return Arrays.stream(Dense.part(solid, 4, 3)).map(entry -> entry / 2).toArray();
    }

    /**
     * A 6 x 6 or 3 x 3 tensor in global axes, from the same in its own.
     *
     * @param axes the material's three orthonormal axes, one after the other; for 3 x 3, the third is along z
     */
    public static double[] rotate(double[] tensor, double[] axes) {
        double[] turn = turn(pairs(tensor), axes);
        return symmetric(Dense.times(Dense.transpose(turn), Dense.times(tensor, turn)));
    }

    /** A strain of 6 or 3 components in global axes, from the same in the given ones. */
    public static double[] rotateStrain(double[] strain, double[] axes) {
        double[] global = new double[strain.length];
        Products.ab(
                1,
                strain.length,
                strain.length,
                strain,
                0,
                turn(strain.length == 3 ? PLANE_PAIRS : SOLID_PAIRS, axes),
                0,
                global,
                0);
        return global;
    }

    /** The expansion that gives, with the {@link #planeStrain} tensor, the stresses in the plane of a solid's. */
    public static double[] planeStrainExpansion(double[] solid, double[] expansion) {
        double[] stress = new double[6];
        Products.ab(6, 1, 6, solid, 0, expansion, 0, stress, 0);
        double[] strain = new double[3];
        Products.ab(
                3,
                1,
                3,
                Dense.inverse(planeStrain(solid)),
                0,
                new double[] {stress[0], stress[1], stress[5]},
                0,
                strain,
                0);
        return strain;
    }

    private static double[] turn(int[][] pairs, double[] axes) {
        double[] turn = new double[pairs.length * pairs.length];
        for (int k = 0; k < turn.length; k++) {
            int[] own = pairs[k / pairs.length];
            int[] global = pairs[k % pairs.length];
            double straight = axes[3 * own[0] + global[0]] * axes[3 * own[1] + global[1]];
            double crossed = axes[3 * own[0] + global[1]] * axes[3 * own[1] + global[0]];
            turn[k] = weight(own) * weight(global) * (straight + crossed) / 2;
        }
        return turn;
    }

    /** The same, for a material whose first axis is turned about z by an angle in radians. */
    public static double[] rotate(double[] tensor, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return rotate(tensor, new double[] {cos, sin, 0, -sin, cos, 0, 0, 0, 1});
    }

    /** Whether a symmetric tensor is finite and positive definite. */
    public static boolean isStable(double[] tensor) {
        int n = Dense.order(tensor);
        double[] rest = tensor.clone();
        for (int k = 0; k < n; k++) {
            double pivot = rest[k * n + k];
            if (!(pivot > 1e-14 * Math.abs(tensor[k * n + k]))) {
                return false;
            }
            for (int i = k + 1; i < n; i++) {
                for (int j = k + 1; j < n; j++) {
                    rest[i * n + j] -= rest[i * n + k] / pivot * rest[k * n + j];
                }
            }
        }
        return true;
    }

    private static int[][] pairs(double[] tensor) {
        return tensor.length == 9 ? PLANE_PAIRS : SOLID_PAIRS;
    }

    private static double weight(int[] pair) {
        return pair[0] == pair[1] ? 1 : Math.sqrt(2);
    }

    private static double[] symmetric(double[] matrix) {
        double[] mean = Dense.transpose(matrix);
        Arrays.setAll(mean, k -> (mean[k] + matrix[k]) / 2);
        return mean;
    }
}
