package org.freematerial.deck.nastran;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.Vector;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;

/** The materials that properties use. */
final class Materials {
    /** MAT9 orders the shear terms xy, yz, zx. */
    private static final int[] COMPONENT = {0, 1, 2, 5, 3, 4};

    private final Context context;
    private final Map<Integer, Fields> cards;
    private final Map<Integer, Optional<Law>> laws = new HashMap<>();

    Materials(Context context) {
        this.context = context;
        this.cards = context.bulk().byId(Vocabulary.MATERIALS);
    }

    /** The material that a field names; empty when it is blank or zero, or of a kind that is not supported. */
    Optional<Law> in(Fields user, int field) {
        return user.integer(field, 0) == 0
                ? Optional.empty()
                : laws.computeIfAbsent(user.id(field), id -> law(card(user, field)));
    }

    /** The transverse shear moduli of the material in a field. For those, a MAT2 holds only a 2 x 2 matrix. */
    double[] transverseShear(Fields user, int field, double[] otherwise) {
        Fields card = card(user, field);
        return card.card().equals("MAT2")
                ? IntStream.of(2, 3, 3, 5).mapToDouble(k -> card.real(k, 0)).toArray()
                : in(user, field).map(Law::transverseShear).orElse(otherwise);
    }

    private Fields card(Fields user, int field) {
        Fields card = cards.get(user.id(field));
        if (card == null) {
            throw Missing.thing(user.origin(), user.card(), "material", user.text(field));
        }
        return card;
    }

    /** MATT1 names a table in the field of each constant that varies; its first four are the elastic ones and density. */
    private void checkTables(Fields material) {
        for (Fields tables : context.bulk().cards(material.card().replace("MAT", "MATT"))) {
            boolean matters = !tables.card().equals("MATT1")
                    || IntStream.rangeClosed(2, 5).anyMatch(k -> tables.integer(k, 0) != 0);
            if (matters && tables.id(1) == material.id(1)) {
                context.findings()
                        .unsupported(
                                tables.card(),
                                tables.origin(),
                                "a material that depends on temperature (" + tables.card() + ")",
                                "the constants on " + material.card() + " are used");
            }
        }
    }

    private Optional<Law> law(Fields card) {
        if (context.heated()) {
            checkTables(card);
        }
        String name = card.card() + " " + card.text(1);
        Origin origin = card.origin();
        return switch (card.card()) {
            case "MAT1" -> Optional.of(isotropic(card, name));
            case "MAT2" -> {
                double[] sheet = Elasticity.fromVoigt(symmetric(card, new int[] {0, 1, 2}));
                double[] shear = Law.diagonal(card.real(7, 0), card.real(7, 0));
                yield Optional.of(Law.ofSheet(origin, name, sheet, shear, density(card, 8)));
            }
            case "MAT8" -> {
                double[] sheet = Elasticity.lamina(card.real(2), card.real(3), card.real(4, 0), card.real(5, 0));
                double[] shear = Law.diagonal(shear(card, 6), shear(card, 7));
                yield Optional.of(Law.ofSheet(origin, name, sheet, shear, density(card, 8)));
            }
            case "MAT9" -> {
                double[] solid = Elasticity.fromVoigt(symmetric(card, COMPONENT));
                yield Optional.of(Law.ofSolid(origin, name, solid, density(card, 23)));
            }
            case "MAT11" -> {
                double[] solid = Elasticity.orthotropic(
                        Vector.at(card, 2).toArray(),
                        Vector.at(card, 5).toArray(),
                        Vector.at(card, 8).toArray());
                yield Optional.of(Law.ofSolid(origin, name, solid, density(card, 11)));
            }
            default -> {
                context.leaveOut(card, "");
                yield Optional.empty();
            }
        };
    }

    /** Any two of E, G and nu give the third. With all three, G is used only for the transverse shear of shells. */
    private Law isotropic(Fields card, String name) {
        double shear = card.real(3, 0);
        double young = card.isBlank(2) ? 2 * shear * (1 + card.real(4)) : card.real(2);
        double poisson = card.real(4, shear == 0 ? 0 : young / (2 * shear) - 1);
        Law law = Law.isotropic(card.origin(), name, young, poisson, density(card, 5));
        if (shear != 0 && Math.abs(1 - young / (2 * (1 + poisson) * shear)) > 0.01) {
            context.findings()
                    .note("E, G and NU of " + name + " disagree; G is used only for transverse shear in shells");
        }
        return shear == 0 ? law : law.withTransverseShear(Law.diagonal(shear, shear));
    }

    /** A blank modulus means no shear deformation, which our shells always have. */
    private double shear(Fields mat8, int field) {
        if (mat8.real(field, 0) != 0) {
            return mat8.real(field);
        }
        context.findings().note("MAT8 " + mat8.text(1) + " lacks a transverse shear modulus, so G12 is used");
        return mat8.real(5, 0);
    }

    private double density(Fields card, int field) {
        return context.massScale() * card.real(field, 0);
    }

    /** From the upper triangle by rows, which begins in field 2. */
    private static double[] symmetric(Fields card, int[] component) {
        int n = component.length;
        double[] matrix = new double[n * n];
        int field = 2;
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                matrix[n * component[i] + component[j]] = card.real(field, 0);
                matrix[n * component[j] + component[i]] = card.real(field++, 0);
            }
        }
        return matrix;
    }
}
