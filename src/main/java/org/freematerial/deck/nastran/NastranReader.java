package org.freematerial.deck.nastran;

import java.util.List;
import java.util.Map;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.MaterialAxes;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.Units;
import org.freematerial.deck.text.Lines;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.io.Sources;
import org.freematerial.mesh.Mesh;

/** Reads a deck of Nastran or OptiStruct, or bare bulk data. Cards may come in any order. */
public final class NastranReader {

    private NastranReader() {}

    public static Model read(String path, Sources sources, Findings findings, MaterialAxes axes) {
        Origin file = new Origin(path, 0);
        Statements statements = new Statements(new Lines(path, sources, true, findings::note));
        CaseControl control = new CaseControl(statements, file, findings);
        Bulk bulk = new Bulk(findings);
        CardReader cards = new CardReader(statements);
        if (bulk.read(cards)) {
            if (statements.isIncluded()) {
                findings.note("ENDDATA in an included file (" + statements.origin() + ") ends the whole deck");
            }
        } else if (control.isPresent()) {
            if (!cards.isWhole()) {
                throw Missing.end(statements.origin(), "inside a card, and without ENDDATA");
            }
            findings.note("The deck has no ENDDATA. Its last card is whole, but check that the file is complete");
        }
        control.parameters().forEach(bulk::keep);
        bulk.applyDefaults();
        Parameters parameters = Parameters.DEFAULTS.with(bulk.cards("PARAM"), findings);
        Systems systems = new Systems(bulk);
        Map<Integer, Origin> scalars = ScalarPoints.of(bulk);
        bulk.middles.addAll(Middles.fill(bulk, scalars.keySet(), findings));
        Mesh mesh = BulkMesh.build(bulk, systems, scalars, file, findings);
        List<CaseControl.Subcase> subcases = control.subcases();
        boolean expanding = subcases.stream()
                .anyMatch(subcase -> subcase.choice("TEMPERATURE").isPresent());
        Context context = new Context(
                bulk,
                systems,
                mesh,
                Numbering.ofNodes(mesh),
                scalars.keySet(),
                new Units(mesh),
                parameters.massScale(),
                control.setsTemperature(),
                expanding,
                findings);
        Attaching attaching = Connectors.read(context);
        TemperatureCards temperatures = new TemperatureCards(context);
        ExtraMasses masses = new ExtraMasses(context, Subcases.shared("NSM", subcases, findings));
        Properties properties = new Properties(context, temperatures, masses, axes);
        Model model = properties.model(file);
        Middles.tie(bulk.middles, model, attaching);
        properties.lumps().forEach(attaching::add);
        Subcases cases = new Subcases(context, parameters, temperatures, model, attaching);
        return control.isPresent() ? cases.model(subcases) : cases.modelOfEverySet();
    }
}
