package org.freematerial.deck.nastran;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Member;

/** The materials that properties use. */
final class MaterialCards {
    /** MAT9 orders the shear terms xy, yz, zx. */
    private static final int[] COMPONENT = {0, 1, 2, 5, 3, 4};

    private final Context context;
    private final Map<Integer, Fields> cards;
    private final Map<Integer, Optional<Law>> laws = new HashMap<>();
    private final Map<Integer, Optional<Law>> sheetLaws = new HashMap<>();

    MaterialCards(Context context) {
        this.context = context;
        this.cards = context.bulk().byId(CardNames.MATERIALS);
    }

    /** The material that a field names; empty when it is blank or zero, or of a kind that is not supported. */
    Optional<Law> in(Fields user, int field) {
        return user.integer(field, 0) == 0
                ? Optional.empty()
                : laws.computeIfAbsent(
                        user.id(field), id -> law(card(user, field)).map(law -> expanding(law, card(user, field))));
    }

    /** The same for a sheet, which takes its shear modulus from a MAT1 whose three constants disagree. */
    Optional<Law> inSheet(Fields user, int field) {
        return in(user, field)
                .flatMap(law -> sheetLaws.computeIfAbsent(user.id(field), id -> {
                    Fields card = card(user, field);
                    if (!card.card().equals("MAT1") || !disagrees(card)) {
                        return Optional.of(law);
                    }
                    double[] sheet = law.sheet().clone();
                    sheet[8] = 2 * card.real(3);
                    return Optional.of(new Law(
                            law.origin(),
                            law.name(),
                            false,
                            new double[0],
                            sheet,
                            law.transverseShear(),
                            law.density(),
                            law.expansion()));
                }));
    }

    /** For a beam, a rod or a shear panel, which use E and G as they are given. */
    Member.Moduli moduli(Fields user, int field) {
        Fields card = card(user, field);
        if (!card.card().equals("MAT1")) {
            throw user.error("uses a " + card.card(), "Give it a MAT1");
        }
        if (context.heated()) {
            checkTables(card);
        }
        double poisson = card.real(4, 0);
        double young = card.real(2, card.isBlank(4) ? 0 : 2 * card.real(3, 0) * (1 + poisson));
        double shear = card.real(3, card.isBlank(4) ? 0 : young / (2 * (1 + poisson)));
        if (!(young >= 0 && shear >= 0 && young + shear > 0 && Double.isFinite(shear) && card.real(5, 0) >= 0)) {
            throw card.error("has no positive modulus, or a negative one or density", "Give E, and G or NU");
        }
        return new Member.Moduli(young, shear, density(card, 5), context.expanding() ? card.real(6, 0) : 0);
    }

    /** TREF: the temperature at which the material in a field has no thermal strain. */
    double referenceTemperature(Fields user, int field) {
        Fields card = card(user, field);
        return card.real(
                switch (card.card()) {
                    case "MAT1" -> 7;
                    case "MAT2" -> 12;
                    case "MAT8" -> 11;
                    case "MAT9" -> 30;
                    default -> 15;
                },
                0);
    }

    private Law expanding(Law law, Fields card) {
        if (!context.expanding()) {
            return law;
        }
        IntStream fields = switch (card.card()) {
            case "MAT1" -> IntStream.of(6, 6, 6);
            case "MAT2" -> IntStream.of(9, 10, 0, 0, 0, 11);
            case "MAT8" -> IntStream.of(9, 10);
            case "MAT9" -> IntStream.of(24, 25, 26, 28, 29, 27);
            default -> IntStream.of(12, 13, 14);
        };
        return law.withExpansion(
                fields.mapToDouble(k -> k == 0 ? 0 : card.real(k, 0)).toArray());
    }

    /** The transverse shear moduli of the material in a field. For those, a MAT2 holds only a 2 x 2 matrix. */
    double[] transverseShear(Fields user, int field, double[] otherwise) {
        Fields card = card(user, field);
        if (card.card().equals("MAT1") && card.real(3, 0) > 0) {
            return Law.diagonal(card.real(3), card.real(3));
        }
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

    /** MATT1 names a table in the field of each constant that varies; the first are the elastic ones, density and expansion. */
    private void checkTables(Fields material) {
        for (Fields tables : context.bulk().cards(material.card().replace("MAT", "MATT"))) {
            boolean matters = !tables.card().equals("MATT1")
                    || IntStream.rangeClosed(2, context.expanding() ? 6 : 5).anyMatch(k -> tables.integer(k, 0) != 0);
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
                        CardVectors.at(card, 2).toArray(),
                        CardVectors.at(card, 5).toArray(),
                        CardVectors.at(card, 8).toArray());
                yield Optional.of(Law.ofSolid(origin, name, solid, density(card, 11)));
            }
            default -> {
                context.leaveOut(card, "");
                yield Optional.empty();
            }
        };
    }

    /** Any two of E, G and nu give the third. With all three, solids take E and nu. */
    private Law isotropic(Fields card, String name) {
        double shear = card.real(3, 0);
        double young = card.isBlank(2) ? 2 * shear * (1 + card.real(4)) : card.real(2);
        double poisson = card.real(4, shear == 0 ? 0 : young / (2 * shear) - 1);
        Law law = Law.isotropic(card.origin(), name, young, poisson, density(card, 5));
        if (disagrees(card)) {
            context.findings()
                    .note("E, G and NU of " + name
                            + " disagree. Shells, beams and panels take G as it is given, and solids only E and NU");
        }
        return shear == 0 ? law : law.withTransverseShear(Law.diagonal(shear, shear));
    }

    /** By more than the rounding of a table's values. */
    private static boolean disagrees(Fields mat1) {
        return mat1.real(3, 0) != 0
                && !mat1.isBlank(2)
                && !mat1.isBlank(4)
                && Math.abs(1 - mat1.real(2) / (2 * (1 + mat1.real(4)) * mat1.real(3))) > 0.01;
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
