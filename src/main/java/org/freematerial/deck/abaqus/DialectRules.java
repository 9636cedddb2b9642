package org.freematerial.deck.abaqus;

import java.util.Optional;
import java.util.Set;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Whose rules apply where Abaqus and CalculiX differ. Unless the user says, a deck that Abaqus would reject is
 * CalculiX's, then one that CalculiX cannot run is Abaqus's, and any other is CalculiX's. Output requests are no evidence.
 */
final class DialectRules {
    private static final Set<String> ABAQUS_KEYWORDS = Words.keys("""
            ASSEMBLY, INSTANCE, LOAD CASE, KINEMATIC COUPLING, SHELL GENERAL SECTION, INERTIA RELIEF, ROTARY INERTIA,
            NGEN, NFILL, NCOPY, ELGEN, SYSTEM, NONSTRUCTURAL MASS, RELEASE, TRANSVERSE SHEAR STIFFNESS""");
    private static final Set<String> ABAQUS_TYPES =
            Words.keys("STRI3, STRI65, S3R, S4R5, S8R5, S9R5, B22, B23, B33, C3D10M, C3D10H, C3D8H, C3D8RH, C3D4H");
    private static final Set<String> ABAQUS_SECTIONS = Words.keys("I, L, T, HEX, TRAPEZOID, ARBITRARY");
    private static final Set<String> CALCULIX_KEYWORDS = Words.keys("DESIGN VARIABLES, SENSITIVITY, OBJECTIVE");
    private static final Set<String> CALCULIX_PARAMETERS = Words.keys("ROT NODE, OFFSET1, OFFSET2, INCF, TIME DELAY");
    private static final Set<String> CALCULIX_TYPES = Words.keys("S6, S8, B31R, B32R");

    private final Optional<Dialect> given;
    private final Findings findings;
    private @Nullable String abaqusRejects;
    private @Nullable String calculixLacks;

    DialectRules(Optional<Dialect> given, Findings findings) {
        this.given = given;
        this.findings = findings;
    }

    /** Takes a keyword, with its data lines if they are kept, as evidence. */
    void see(Keyword keyword) {
        String name = Words.key(keyword.name());
        if (Vocabulary.isOutput(keyword.name())) {
            return;
        }
        String type = keyword.is("ELEMENT") ? keyword.option("TYPE", "") : "";
        if (CALCULIX_KEYWORDS.contains(name)) {
            abaqusRejects(keyword.toString(), keyword.origin());
        } else if (CALCULIX_TYPES.contains(type)) {
            abaqusRejects("the element type " + type, keyword.origin());
        } else if (keyword.is("STATIC") && keyword.has("SOLVER")) {
            abaqusRejects("SOLVER on *STATIC", keyword.origin());
        } else if (keyword.is("RIGID BODY") && keyword.has("NSET")) {
            abaqusRejects("NSET on *RIGID BODY", keyword.origin());
        } else if (keyword.is("DSLOAD")
                && keyword.rows().stream().anyMatch(row -> row.word(1).matches("P[1-6]"))) {
            abaqusRejects("the number of a face in *DSLOAD", keyword.origin());
        }
        keyword.parameters().stream()
                .filter(parameter -> CALCULIX_PARAMETERS.contains(Words.key(parameter)))
                .forEach(parameter -> abaqusRejects(parameter + " on " + keyword, keyword.origin()));
        if (ABAQUS_KEYWORDS.contains(name)) {
            calculixLacks(keyword.toString(), keyword.origin());
        } else if (keyword.is("ELASTIC") && keyword.option("TYPE", "").equals("LAMINA")) {
            calculixLacks("TYPE=LAMINA", keyword.origin());
        } else if (keyword.is("BOUNDARY")
                && keyword.rows().stream().anyMatch(row -> Character.isLetter(row.first(1)))) {
            calculixLacks("named supports such as ENCASTRE", keyword.origin());
        } else if (keyword.has("COMPOSITE") && keyword.rows().stream().anyMatch(row -> row.isNumber(3))) {
            calculixLacks("the angle of a ply", keyword.origin());
        } else if (ABAQUS_TYPES.contains(type)) {
            calculixLacks("the element type " + type, keyword.origin());
        } else if (keyword.name().startsWith("BEAM") && ABAQUS_SECTIONS.contains(keyword.option("SECTION", ""))) {
            calculixLacks("SECTION=" + keyword.option("SECTION", ""), keyword.origin());
        }
    }

    void abaqusRejects(String what, Origin origin) {
        abaqusRejects = abaqusRejects == null ? what + " (" + origin + ")" : abaqusRejects;
    }

    private void calculixLacks(String what, Origin origin) {
        calculixLacks = calculixLacks == null ? what + " (" + origin + ")" : calculixLacks;
    }

    /** Whether more than the lack of evidence speaks for CalculiX. */
    boolean isSurelyCalculix() {
        return given.map(Dialect.CALCULIX::equals).orElse(abaqusRejects != null);
    }

    /** For a caller that calls {@link #decides} if the answer turns out to matter. */
    boolean isAbaqus() {
        return given.map(Dialect.ABAQUS::equals).orElse(abaqusRejects == null && calculixLacks != null);
    }

    /**
     * Whether Abaqus's rule applies, where that decides a value. A guess is noted.
     *
     * @param inAbaqus what Abaqus does, as a clause
     * @param inCalculix what CalculiX does
     */
    boolean decides(String inAbaqus, String inCalculix) {
        boolean abaqus = isAbaqus();
        if (given.isEmpty()) {
            String reason = abaqus
                    ? "CalculiX lacks " + calculixLacks
                    : abaqusRejects == null ? "nothing in it is Abaqus's alone" : "Abaqus rejects " + abaqusRejects;
            findings.note("The deck is taken for " + (abaqus ? "Abaqus's" : "CalculiX's") + ", since " + reason
                    + ". So "
                    + (abaqus ? inAbaqus : inCalculix) + ". With mesh.dialect=" + (abaqus ? "calculix" : "abaqus")
                    + ", " + (abaqus ? inCalculix : inAbaqus));
        }
        return abaqus;
    }
}
