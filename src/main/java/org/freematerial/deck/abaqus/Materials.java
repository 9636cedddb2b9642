package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;

/** The materials that sections use. One that nothing uses is never looked at, so a deck may hold a whole library. */
final class Materials {

    /** Abaqus orders the shear terms 12, 13, 23, which is the reverse of ours. */
    private static final int[] COMPONENT = {0, 1, 2, 5, 4, 3};

    private final Assembly assembly;
    private final Map<String, Optional<Law>> laws = new HashMap<>();

    private final Map<String, Swelling> swellings = new HashMap<>();
    private final Climate climate;

    Materials(Assembly assembly, Climate climate) {
        this.assembly = assembly;
        this.climate = climate;
    }

    /** How a material that was read turns temperature into strain. */
    Swelling swelling(Law law) {
        return swellings.getOrDefault(law.name(), Swelling.LINEAR);
    }

    /** Empty for a material without elastic constants. */
    Optional<Law> named(String name, Origin user) {
        return laws.computeIfAbsent(
                Part.key(name),
                key -> read(
                        assembly.definition(assembly.root(), "MATERIAL", name, user)
                                .keyword(),
                        OptionalDouble.empty()));
    }

    /** Whether a material's stiffness or density differs over the deck's temperatures. */
    boolean varies(String name, Origin user) {
        return climate.hasTemperatures()
                && assembly.definition(assembly.root(), "MATERIAL", name, user).keyword().children().stream()
                        .filter(option -> count(option) > 0)
                        .anyMatch(option -> ConstantTable.of(option, count(option))
                                .variesBetween(climate.lowest(), climate.highest()));
    }

    /** The material at one temperature. */
    Optional<Law> at(double temperature, String name, Origin user) {
        assembly.findings()
                .noteFirst("Constants that depend on temperature are those at each element's mean temperature", user);
        return read(
                assembly.definition(assembly.root(), "MATERIAL", name, user).keyword(), OptionalDouble.of(temperature));
    }

    /** How many constants *DENSITY or *ELASTIC has; 0 for anything that is not supported. */
    private static int count(Keyword option) {
        String type = option.option("TYPE", "ISO");
        if (!option.is("ELASTIC")) {
            return option.is("DENSITY") ? 1 : 0;
        }
        return type.startsWith("ISO")
                ? 2
                : type.equals("LAMINA")
                        ? 6
                        : type.startsWith("ANISO") ? 21 : type.matches("(ENGINEERING|ORTHO).*") ? 9 : 0;
    }

    private Optional<Law> read(Keyword material, OptionalDouble temperature) {
        double density = 0;
        for (Keyword option : material.children()) {
            if (option.is("DENSITY")) {
                density = constants(option, temperature)[0];
            } else if (!option.is("ELASTIC") && !option.is("EXPANSION")) {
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
        Optional<Law> law = elastic.isEmpty()
                ? Optional.empty()
                : law(material.value("NAME"), elastic.get(elastic.size() - 1), density, temperature);
        List<Keyword> expansion = material.children("EXPANSION");
        return climate.isHeated() && !expansion.isEmpty()
                ? law.map(known -> expanding(known, expansion.get(expansion.size() - 1)))
                : law;
    }

    private Law expanding(Law law, Keyword expansion) {
        String type = expansion.option("TYPE", "ISO");
        if (expansion.has("USER") || !type.matches("(ISO|ORTHO|ANISO).*")) {
            expansion.leaveOut(assembly.findings(), " that is no table of coefficients");
            return law;
        }
        if (type.startsWith("ISO")) {
            ConstantTable table = ConstantTable.of(expansion, 1);
            double largest = table.rows().stream()
                    .mapToDouble(row -> Math.abs(row[0]))
                    .max()
                    .orElseThrow();
            double coefficient = table.varies() ? largest : table.first()[0];
            if (table.varies()) {
                swellings.putIfAbsent(
                        law.name(), new Swelling(Optional.of(table), expansion.number("ZERO", 0), largest));
            }
            return law.withExpansion(coefficient, coefficient, coefficient);
        }
        ConstantTable table = ConstantTable.of(expansion, type.startsWith("ORTHO") ? 3 : 6);
        if (table.varies()) {
            assembly.findings()
                    .unsupported(
                            "EXPANSION",
                            expansion.origin(),
                            "anisotropic *EXPANSION that depends on temperature",
                            "the first values are used");
        }
        double[] c = Arrays.copyOf(table.first(), 6);
        return law.withExpansion(c[0], c[1], c[2], c[5], c[4], c[3]);
    }

    private Optional<Law> law(String name, Keyword elastic, double density, OptionalDouble temperature) {
        Origin origin = elastic.origin();
        String type = elastic.option("TYPE", "ISO");
        if (type.startsWith("ISO")) {
            double[] c = constants(elastic, temperature);
            if (c[1] == 0 && elastic.row(0).isInteger(1) && elastic.row(0).isInteger(2)) {
                elastic.row(0).requireAtMost(2); // "0,3" is a decimal comma, not a ratio and a temperature
            }
            return Optional.of(Law.isotropic(origin, name, c[0], c[1], density));
        }
        if (type.equals("LAMINA")) {
            double[] c = constants(elastic, temperature);
            double[] sheet = Elasticity.lamina(c[0], c[1], c[2], c[3]);
            return Optional.of(Law.ofSheet(origin, name, sheet, Law.diagonal(c[4], c[5]), density));
        }
        double[] tensor;
        if (type.startsWith("ENGINEERING")) {
            double[] c = constants(elastic, temperature);
            tensor = Elasticity.orthotropic(
                    Arrays.copyOfRange(c, 0, 3), Arrays.copyOfRange(c, 3, 6), Arrays.copyOfRange(c, 6, 9));
        } else if (type.startsWith("ORTHO") || type.startsWith("ANISO")) {
            tensor = byColumns(constants(elastic, temperature));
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

    /** The constants at a temperature, or else at the deck's, over which they must not vary. */
    private double[] constants(Keyword option, OptionalDouble temperature) {
        ConstantTable table = ConstantTable.of(option, count(option));
        if (temperature.isPresent()) {
            return table.at(temperature.getAsDouble());
        }
        if (!table.varies()) {
            return table.first();
        }
        if (!climate.hasTemperatures()) {
            boolean same = Arrays.equals(table.first(), table.at(0));
            assembly.findings()
                    .noteFirst(
                            "The deck has no temperatures, so tables of constants give those "
                                    + (same
                                                    || !assembly.rules()
                                                            .decides(
                                                                    "a table of constants is read at the temperature 0",
                                                                    "a table of constants gives its first line")
                                            ? "of their first line"
                                            : "at 0"),
                            option.origin());
            return assembly.rules().isAbaqus() ? table.at(0) : table.first();
        }
        if (table.variesBetween(climate.lowest(), climate.highest())) {
            assembly.findings()
                    .unsupported(
                            option.name(),
                            option.origin(),
                            option + " that varies over the deck's temperatures",
                            "the values at the middle of their range are used");
        }
        return table.at(climate.lowest() / 2 + climate.highest() / 2);
    }
}
