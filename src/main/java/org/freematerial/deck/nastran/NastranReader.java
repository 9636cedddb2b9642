package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.Cases;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Fixity;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Lines;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.fem.Model;
import org.freematerial.io.Sources;
import org.freematerial.mesh.Mesh;

/** Reads a deck of Nastran or OptiStruct, or bare bulk data. Cards may come in any order. */
public final class NastranReader {
    /** Parameters that change a linear static solution unless they have this value. All others are ignored. */
    private static final Map<String, Double> NEUTRAL_VALUES =
            Map.of("INREL", 0.0, "CK1", 1.0, "CK3", 1.0, "CM1", 1.0, "CP1", 1.0);

    private NastranReader() {}

    public static Model read(String path, Sources sources, Findings findings) {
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
        bulk.cards("GRDSET").forEach(bulk.grids::setDefaults);
        double massScale = readParameters(bulk.cards("PARAM"), 1, findings);
        Systems systems = new Systems(bulk);
        Mesh mesh = BulkMesh.build(bulk, systems, file, findings);
        Context context = new Context(
                bulk,
                systems,
                mesh,
                Numbering.ofNodes(mesh),
                Numbering.ofElements(mesh),
                massScale,
                control.setsTemperature(),
                findings);
        Model model = new Properties(context).model(file);
        return control.isPresent() ? withSubcases(context, model, control.subcases()) : withEverySet(context, model);
    }

    /** Returns the factor on masses. */
    private static double readParameters(List<Fields> cards, double otherwise, Findings findings) {
        double massScale = otherwise;
        for (Fields card : cards) {
            String name = card.word(1);
            Double neutral = NEUTRAL_VALUES.get(name);
            if (name.equals("WTMASS")) {
                massScale = card.positive(2);
            } else if (neutral != null && card.real(2) != neutral) {
                findings.unsupported(name, card.origin(), "PARAM " + name);
            }
        }
        return massScale;
    }

    private static Model withSubcases(Context context, Model bare, List<CaseControl.Subcase> subcases) {
        Constraints constraints = new Constraints(context);
        Loads loads = new Loads(context, bare);
        List<CaseControl.Subcase> plain = new ArrayList<>();
        Attaching attaching = Connectors.read(context);
        constraints.equations(sharedEquations(subcases, context.findings())).forEach(attaching::add);
        Cases cases = new Cases(attaching.addTo(bare), context.findings(), "SPC");
        for (CaseControl.Subcase subcase : subcases) {
            List<Load> acting = new ArrayList<>();
            CaseControl.Subcase supported = subcase;
            if (subcase.combines()) {
                Fields factors = subcase.choice("SUBSEQ")
                        .map(CaseControl.Choice::fields)
                        .filter(sequence -> sequence.size() > 0 && sequence.size() <= plain.size())
                        .orElseThrow(() -> new InputException(
                                subcase.origin(),
                                "SUBCOM has no SUBSEQ that fits the subcases before it",
                                "Give a factor for each"));
                for (int k = 0; k < factors.size(); k++) {
                    double factor = factors.real(k);
                    supported = plain.get(plain.size() - factors.size() + k);
                    double massScale = massScale(context, supported);
                    supported.choice("LOAD").ifPresent(set -> acting.addAll(loads.of(set, factor, massScale)));
                }
            } else {
                plain.add(subcase);
                subcase.choice("LOAD").ifPresent(set -> acting.addAll(loads.of(set, 1, massScale(context, subcase))));
            }
            cases.add(subcase.origin(), subcase.name(), constraints.fixity(supported.choice("SPC")), acting);
        }
        return cases.model(constraints.fixity(Optional.empty()));
    }

    /** What a subcase's own WTMASS makes of its loads on mass. */
    private static double massScale(Context context, CaseControl.Subcase subcase) {
        double ratio =
                readParameters(subcase.parameters(), context.massScale(), context.findings()) / context.massScale();
        if (ratio != 1) {
            context.findings()
                    .note("The PARAM WTMASS of " + subcase.name() + " scales its loads on mass, and nothing else");
        }
        return ratio;
    }

    /** The MPC set of the first subcase with loads, which the others with loads must share. */
    private static Optional<CaseControl.Choice> sharedEquations(List<CaseControl.Subcase> subcases, Findings findings) {
        List<CaseControl.Subcase> loaded = subcases.stream()
                .filter(one -> !one.combines() && one.choice("LOAD").isPresent())
                .toList();
        Optional<CaseControl.Choice> first =
                (loaded.isEmpty() ? subcases : loaded).stream().findFirst().flatMap(one -> one.choice("MPC"));
        for (CaseControl.Subcase subcase : loaded) {
            if (!subcase.choice("MPC")
                    .map(set -> set.fields().id(0))
                    .equals(first.map(set -> set.fields().id(0)))) {
                findings.unsupported(
                        "MPC",
                        subcase.origin(),
                        "a change of MPC between load cases",
                        "every case has that of the first");
            }
        }
        return first;
    }

    private static Model withEverySet(Context context, Model bare) {
        Constraints constraints = new Constraints(context);
        Loads loads = new Loads(context, bare);
        Attaching attaching = Connectors.read(context);
        constraints.everyEquation().forEach(attaching::add);
        Cases cases = new Cases(attaching.addTo(bare), context.findings(), "SPC");
        Fixity fixity = constraints.everySupport();
        for (CaseControl.Choice set : loads.outermost()) {
            context.findings().note("The deck has no case control, so each set of loads is a load case");
            cases.add(set.origin(), "Load-" + set.value(), fixity, loads.of(set, 1, 1));
        }
        return cases.model(fixity);
    }
}
