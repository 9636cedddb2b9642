package org.freematerial.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;

/** The engineering constants of a tensor that has them, so that a deck names a real material as its user would. */
final class Constants {
    /** Tensors that differ by less are one. It is also the accuracy to which constants are rounded. */
    private static final double SAME = 1e-11;

    private static final MathContext DIGITS = new MathContext(12);

    private Constants() {}

    record Isotropic(double young, double poisson) {
        double shear() {
            return young / (2 * (1 + poisson));
        }
    }

    /** Of a sheet in plane stress. */
    record Lamina(double e1, double e2, double poisson, double g12) {}

    /** Of a solid, or of a sheet whose transverse shear moduli, if it has any, are isotropic too. */
    static Optional<Isotropic> isotropic(Material material) {
        double[] tensor = material.tensor();
        if (tensor.length == 9) {
            return lamina(material)
                    .map(ply -> new Isotropic(ply.e1(), ply.poisson()))
                    .filter(law -> law.poisson() <= 0.5)
                    .filter(law -> same(tensor, Elasticity.isotropicSheet(law.young(), law.poisson())))
                    .filter(law -> material.transverseShear().length == 0
                            || same(material.transverseShear(), new double[] {law.shear(), 0, 0, law.shear()}));
        }
        double poisson = tensor[1] / (tensor[0] + tensor[1]);
        double young = tensor[35] * (1 + poisson);
        return same(tensor, Elasticity.isotropic(young, poisson))
                ? Optional.of(new Isotropic(round(young), round(poisson)))
                : Optional.empty();
    }

    /** Whether the material's axes do not matter. */
    static boolean isIsotropic(Material material, Origin origin) {
        return isotropic(material).isPresent()
                && Arrays.stream(expansion(material, origin))
                                .map(Constants::round)
                                .distinct()
                                .count()
                        <= 1;
    }

    /** Of a sheet whose axes are those of orthotropy, in transverse shear too. */
    static Optional<Lamina> lamina(Material material) {
        double[] q = material.tensor();
        double[] g = material.transverseShear();
        if (q.length != 9 || (g.length > 0 && Math.abs(g[1]) > SAME * g[0])) {
            return Optional.empty();
        }
        double scale = 1 - q[1] * q[1] / (q[0] * q[4]);
        Lamina ply = new Lamina(round(scale * q[0]), round(scale * q[4]), round(q[1] / q[4]), round(q[8] / 2));
        return Optional.of(ply).filter(p -> same(q, Elasticity.lamina(p.e1(), p.e2(), p.poisson(), p.g12())));
    }

    /** The coefficients of expansion along the material's two or three axes; empty if it has none. */
    static double[] expansion(Material material, Origin origin) {
        double[] strain = material.expansion();
        double[] normal = Arrays.copyOf(strain, strain.length == 0 ? 0 : strain.length == 3 ? 2 : 3);
        if (!same(strain, Arrays.copyOf(normal, strain.length))) {
            throw new InputException(
                    origin,
                    "this material shears as it expands, which an exported deck cannot say",
                    "Give the material in its own axes, or check the result with fmo verify");
        }
        return normal;
    }

    private static boolean same(double[] a, double[] b) {
        double size = Arrays.stream(a).map(Math::abs).max().orElse(0);
        return IntStream.range(0, a.length).allMatch(k -> Math.abs(a[k] - b[k]) <= 100 * SAME * size);
    }

    /** Sheds the noise in the last digits, so that 0.3 is written as 0.3 and equal things are seen to be equal. */
    static double round(double value) {
        return Double.isFinite(value) ? new BigDecimal(value).round(DIGITS).doubleValue() : value;
    }

    /** The same for a number of the order of 1, whose noise may be all there is. */
    static double roundUnit(double value) {
        return Math.rint(value / SAME) == 0 ? 0 : Math.rint(value * 1e11) / 1e11;
    }
}
