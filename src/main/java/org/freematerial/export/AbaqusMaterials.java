package org.freematerial.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.diagnostics.Origin;
import org.freematerial.export.Constants.Isotropic;
import org.freematerial.export.Constants.Lamina;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;
import org.freematerial.linalg.small.Square;

/**
 * Writes each material and orientation once, and gives its name. CalculiX expands sheets to solids, so a sheet's material
 * is a solid's in which nothing couples to the strain across it: plane stress and plane strain then agree.
 */
final class AbaqusMaterials {
    /** For each of Abaqus's components 11, 22, 33, 12, 13, 23, its place in a solid's Mandel vector. */
    private static final int[] MANDEL = {0, 1, 2, 5, 4, 3};
    /** The places of a plane's components in a solid's Mandel vector. */
    private static final int[] IN_PLANE = {0, 1, 5};

    /** Materials are looked up among so many of the latest, since in a graded design hardly any two are alike. */
    private static final int REMEMBERED = 10_000;

    private final Cards cards;
    private final Map<List<Object>, String> names = new HashMap<>();
    private int count;

    /** @param directed whether a section with it needs an orientation */
    record Named(String name, boolean directed) {}

    AbaqusMaterials(Cards cards) {
        this.cards = cards;
    }

    /** @param coupled whether an isotropic sheet may keep Poisson's ratio across it, as a shell of one layer may */
    Named of(Material material, boolean coupled, Origin origin) throws IOException {
        double[] expansion = Constants.expansion(material, origin);
        boolean sheet = material.tensor().length == 9;
        boolean even = Arrays.stream(expansion).map(Constants::round).distinct().count() <= 1;
        Optional<Isotropic> isotropic = Constants.isotropic(material).filter(law -> coupled || !sheet);
        if (isotropic.isPresent() && even) {
            return new Named(isotropic(isotropic.get(), material.massDensity(), even(expansion)), false);
        }
        double[] shear = material.transverseShear();
        if (sheet && shear.length == 0) {
            double modulus = Constants.round(Square.trace(3, material.tensor(), 0) / 6);
            shear = new double[] {modulus, 0, 0, modulus};
        }
        List<Double> spread =
                even && !sheet ? even(expansion) : boxed(Arrays.copyOf(expansion, expansion.length == 0 ? 0 : 3));
        Optional<Lamina> lamina = Constants.lamina(material);
        if (lamina.isPresent()) {
            Lamina ply = lamina.get();
            List<Double> constants =
                    List.of(ply.e1(), ply.e2(), ply.e2(), ply.poisson(), 0.0, 0.0, ply.g12(), shear[0], shear[3]);
            return new Named(write(", TYPE=ENGINEERING CONSTANTS", constants, material.massDensity(), spread), true);
        }
        List<Double> constants = byColumns(sheet ? embed(material.tensor(), shear) : material.tensor());
        return new Named(write(", TYPE=ANISOTROPIC", constants, material.massDensity(), spread), true);
    }

    private static List<Double> even(double[] expansion) {
        return expansion.length == 0 ? List.of() : List.of(expansion[0]);
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    /** @param expansion one coefficient, or none */
    String isotropic(Isotropic law, double density, List<Double> expansion) throws IOException {
        return write("", List.of(law.young(), law.poisson()), density, expansion);
    }

    private String write(String type, List<Double> constants, double density, List<Double> expansion)
            throws IOException {
        List<Object> key = List.of(constants, Constants.round(density), expansion);
        String known = names.get(key);
        if (known != null) {
            return known;
        }
        String name = remember(key, "M");
        cards.keyword("MATERIAL, NAME=" + name);
        cards.keyword("ELASTIC" + type);
        cards.data(constants, 8, "");
        if (density > 0) {
            cards.keyword("DENSITY");
            cards.data(Constants.round(density));
        }
        if (!expansion.isEmpty()) {
            cards.keyword(expansion.size() == 1 ? "EXPANSION" : "EXPANSION, TYPE=ORTHO");
            cards.data(expansion, 8, "");
        }
        return name;
    }

    private String remember(List<Object> key, String prefix) {
        if (names.size() == REMEMBERED) {
            names.clear();
        }
        String name = prefix + ++count;
        names.put(key, name);
        return name;
    }

    /**
     * The second line names the third axis as the normal. Without it Abaqus would take the first for that, and the second
     * for a shell's direction 1.
     *
     * @param axes the first and the second
     */
    String orientation(List<Double> axes) throws IOException {
        List<Object> key = List.of(axes);
        String known = names.get(key);
        if (known != null) {
            return known;
        }
        String name = remember(key, "O");
        cards.keyword("ORIENTATION, NAME=" + name);
        cards.data(axes, 6, "");
        cards.data(3, 0.0);
        return name;
    }

    /** A solid's tensor from one in a plane and the moduli of transverse shear (13, 23). */
    private static double[] embed(double[] plane, double[] shear) {
        double[] solid = new double[36];
        for (int k = 0; k < plane.length; k++) {
            solid[6 * IN_PLANE[k / 3] + IN_PLANE[k % 3]] = plane[k];
        }
        for (int k = 0; k < shear.length; k++) {
            solid[6 * (4 - k / 2) + 4 - k % 2] = 2 * shear[k];
        }
        solid[6 * 2 + 2] = Square.trace(3, plane, 0) / 3;
        return solid;
    }

    /** Abaqus takes the upper triangle by columns, for engineering shear strains. */
    private static List<Double> byColumns(double[] mandel) {
        double[] voigt = Elasticity.toVoigt(mandel);
        List<Double> constants = new ArrayList<>();
        for (int column = 0; column < 6; column++) {
            for (int row = 0; row <= column; row++) {
                constants.add(voigt[6 * MANDEL[row] + MANDEL[column]]);
            }
        }
        return constants;
    }
}
