package org.freematerial.export;

import static org.freematerial.export.BulkWriter.BLANK;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.freematerial.diagnostics.Origin;
import org.freematerial.export.Constants.Isotropic;
import org.freematerial.export.Constants.Lamina;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;
import org.freematerial.fem.Member;

/** Writes each material once, on the simplest card that holds it, and gives its number. */
final class NastranMaterials {
    /** For each of MAT9's components xx, yy, zz, xy, yz, zx, its place in a Mandel vector. */
    private static final int[] SOLID = {0, 1, 2, 5, 3, 4};

    private static final int[] SHEET = {0, 1, 2};

    private final BulkWriter bulk;

    NastranMaterials(BulkWriter bulk) {
        this.bulk = bulk;
    }

    /** Whether {@link #of} keeps a sheet's transverse shear moduli. */
    static boolean keepsShear(Material material) {
        return Constants.lamina(material).isPresent();
    }

    /** @param strengths of a ply: in tension along and across, in compression along and across, in shear; or none */
    long of(Material material, double[] strengths, Origin origin) throws IOException {
        double[] expansion = Constants.expansion(material, origin);
        Object density = orBlank(material.massDensity());
        if (Constants.isIsotropic(material, origin)) {
            Isotropic law = Constants.isotropic(material).orElseThrow();
            return bulk.define(
                    "MAT1", law.young(), BLANK, law.poisson(), density, expansion.length == 0 ? BLANK : expansion[0]);
        }
        Optional<Lamina> lamina = Constants.lamina(material);
        if (lamina.isPresent()) {
            Lamina ply = lamina.get();
            double[] shear = material.transverseShear();
            return bulk.define(
                    "MAT8",
                    List.of(ply.e1(), ply.e2(), ply.poisson(), ply.g12()),
                    shear.length == 0 ? List.of(BLANK, BLANK) : List.of(shear[0], shear[3]),
                    density,
                    expansion.length == 0 ? Collections.nCopies(2, BLANK) : expansion,
                    BLANK,
                    strengths.length == 0
                            ? List.of()
                            : List.of(strengths[0], strengths[2], strengths[1], strengths[3], strengths[4]));
        }
        boolean solid = material.tensor().length == 36;
        return bulk.define(
                solid ? "MAT9" : "MAT2", byRows(material.tensor(), solid ? SOLID : SHEET), density, expansion);
    }

    /** For a PSHELL's MID3. */
    long ofShear(double[] moduli) throws IOException {
        return bulk.define("MAT2", moduli[0], moduli[1], BLANK, moduli[3]);
    }

    long of(Member.Moduli moduli) throws IOException {
        return bulk.define(
                "MAT1",
                moduli.young(),
                moduli.shear(),
                BLANK,
                orBlank(moduli.massDensity()),
                orBlank(moduli.expansion()));
    }

    static Object orBlank(double value) {
        return value == 0 ? BLANK : Constants.round(value);
    }

    private static List<Double> byRows(double[] mandel, int[] places) {
        double[] voigt = Elasticity.toVoigt(mandel);
        List<Double> constants = new ArrayList<>();
        for (int row = 0; row < places.length; row++) {
            for (int column = row; column < places.length; column++) {
                constants.add(voigt[places.length * places[row] + places[column]]);
            }
        }
        return constants;
    }
}
