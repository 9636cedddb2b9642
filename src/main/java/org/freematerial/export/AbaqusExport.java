package org.freematerial.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.result.Run;

/**
 * Writes a result as a deck for Abaqus and CalculiX, with one step for each load case. It keeps to the cards that both
 * read alike, and the dialect decides only where there are none.
 */
public final class AbaqusExport {
    /** How every such deck begins. */
    public static final String SIGNATURE = "*HEADING\nA design by FMO Solver\n";

    private AbaqusExport() {}

    public static Exported write(Run run, Dialect dialect, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
        Cards cards = new Cards(writer);
        Subject subject = new Subject(run);
        AbaqusNodes nodes = new AbaqusNodes(subject, cards);
        AbaqusMaterials materials = new AbaqusMaterials(cards);
        writer.write(SIGNATURE);
        cards.comment("Problem: ", run.name());
        cards.comment("Under forces alone, a step's compliance is twice its total strain energy.", "");
        if (dialect == Dialect.ABAQUS) {
            // This changes nothing. Since CalculiX has no such card, it tells our own reader whose rules apply.
            cards.keyword("SYSTEM");
        }
        nodes.writeNodes();
        new AbaqusSections(subject, dialect, materials, cards).write();
        AbaqusMembers members = new AbaqusMembers(subject, dialect, nodes, materials, cards);
        members.writeBeamsAndRods();
        members.writeMasses();
        nodes.writeSprings();
        nodes.writeLocalAxes();
        nodes.writeLinksAndSupports();
        for (int loadCase = 0; loadCase < run.structure().cases(); loadCase++) {
            CaseResponse response = run.solution().cases().get(loadCase);
            cards.comment("Load case: ", response.name());
            cards.comment("Compliance: ", Double.toString(response.compliance()));
            cards.keyword("STEP");
            cards.keyword("STATIC");
            nodes.writeStep(loadCase);
            cards.keyword("NODE FILE");
            cards.data("U");
            cards.keyword("EL FILE");
            cards.data("S");
            cards.keyword("EL PRINT, ELSET=EALL, TOTALS=ONLY");
            cards.data("ELSE");
            cards.keyword("END STEP");
        }
        writer.flush();
        return Exported.of(subject);
    }
}
