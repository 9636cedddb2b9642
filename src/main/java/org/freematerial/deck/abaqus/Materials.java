package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;

/** The materials that sections use. One that nothing uses is never looked at, so a deck may hold a whole library. */
final class Materials {
    private static final int PER_LINE = 8;

    /** Abaqus orders the shear terms 12, 13, 23, which is the reverse of ours. */
    private static final int[] COMPONENT = {0, 1, 2, 5, 4, 3};

    private final Assembly assembly;
    private final Map<String, Optional<Law>> laws = new HashMap<>();

    Materials(Assembly assembly) {
        this.assembly = assembly;
    }

    /** Empty for a material without elastic constants. */
    Optional<Law> named(String name, Origin user) {
        return laws.computeIfAbsent(
                Part.key(name),
                key -> read(assembly.definition(assembly.root(), "MATERIAL", name, user)
                        .keyword()));
    }

    private Optional<Law> read(Keyword material) {
        double density = 0;
        for (Keyword option : material.children()) {
            if (option.is("DENSITY")) {
                density = constants(option, 1)[0];
            } else if (!option.is("ELASTIC")) {
                option.leaveOut(assembly.findings(), "");
            }
        }
        List<Keyword> elastic = material.children("ELASTIC");
        if (elastic.size() > 1) {
            assembly.findings()
                    .noteFirst(
                            "A material with two *ELASTIC has the last",
                            elastic.get(1).origin());
        }
        return elastic.isEmpty()
                ? Optional.empty()
                : law(material.value("NAME"), elastic.get(elastic.size() - 1), density);
    }

    private Optional<Law> law(String name, Keyword elastic, double density) {
        Origin origin = elastic.origin();
        String type = elastic.option("TYPE", "ISO");
        if (type.startsWith("ISO")) {
            double[] c = constants(elastic, 2);
            if (c[1] == 0 && elastic.row(0).isInteger(1) && elastic.row(0).isInteger(2)) {
                elastic.row(0).requireAtMost(2); // "0,3" is a decimal comma, not a ratio and a temperature
            }
            return Optional.of(Law.isotropic(origin, name, c[0], c[1], density));
        }
        if (type.equals("LAMINA")) {
            double[] c = constants(elastic, 6);
            double[] sheet = Elasticity.lamina(c[0], c[1], c[2], c[3]);
            return Optional.of(Law.ofSheet(origin, name, sheet, Law.diagonal(c[4], c[5]), density));
        }
        double[] tensor;
        if (type.startsWith("ENGINEERING")) {
            double[] c = constants(elastic, 9);
            tensor = Elasticity.orthotropic(
                    Arrays.copyOfRange(c, 0, 3), Arrays.copyOfRange(c, 3, 6), Arrays.copyOfRange(c, 6, 9));
        } else if (type.startsWith("ORTHO") || type.startsWith("ANISO")) {
            tensor = byColumns(constants(elastic, type.startsWith("ORTHO") ? 9 : 21));
        } else {
            elastic.leaveOut(assembly.findings(), ", TYPE=" + Words.shown(type));
            return Optional.empty();
        }
        return Optional.of(Law.ofSolid(origin, name, tensor, density));
    }

    /** From the upper triangle by columns, of which an orthotropic material gives only the diagonal of the last three. */
    private static double[] byColumns(double[] constants) {
        double[] voigt = new double[36];
        int next = 0;
        for (int j = 0; j < 6; j++) {
            for (int i = constants.length == 9 && j >= 3 ? j : 0; i <= j; i++) {
                voigt[6 * COMPONENT[i] + COMPONENT[j]] = constants[next];
                voigt[6 * COMPONENT[j] + COMPONENT[i]] = constants[next++];
            }
        }
        return Elasticity.fromVoigt(voigt);
    }

    /** The constants at the first temperature, which must be the same at every other. */
    private double[] constants(Keyword option, int count) {
        int lines = count / PER_LINE + 1;
        double[] first = constants(option, count, 0);
        for (int row = lines; row < option.rows().size(); row += lines) {
            if (!Arrays.equals(first, constants(option, count, row))) {
                assembly.findings()
                        .unsupported(
                                option.name(),
                                option.origin(),
                                option + " that depends on temperature",
                                "the values at the first temperature are used");
            }
        }
        return first;
    }

    private static double[] constants(Keyword option, int count, int firstRow) {
        double[] constants = new double[count];
        Arrays.setAll(constants, k -> option.row(firstRow + k / PER_LINE).real(k % PER_LINE, 0));
        option.row(firstRow + count / PER_LINE).requireAtMost(count % PER_LINE + 1);
        return constants;
    }
}
