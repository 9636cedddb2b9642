package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.CaseBuilder;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Fixity;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Load;
import org.freematerial.fem.Model;
import org.freematerial.fem.Support;

/** Makes the load cases: of the subcases, or in bare bulk data of each set of loads. */
final class Subcases {
    private final Context context;
    private final Findings findings;
    private final Parameters parameters;
    private final TemperatureCards temperatures;
    private final ConstraintCards constraints;
    private final Loads loads;
    private final Model bare;
    private final Attaching attaching;

    /** What one subcase applies. */
    private record Applied(Fixity fixity, List<Load> loads, Optional<List<Support>> relief) {}

    Subcases(Context context, Parameters parameters, TemperatureCards temperatures, Model bare, Attaching attaching) {
        this.context = context;
        this.findings = context.findings();
        this.parameters = parameters;
        this.temperatures = temperatures;
        this.constraints = new ConstraintCards(context);
        this.loads = new Loads(context, bare);
        this.bare = bare;
        this.attaching = attaching;
    }

    Model model(List<CaseControl.Subcase> subcases) {
        constraints.equations(shared("MPC", subcases, findings)).forEach(attaching::add);
        Model model = attaching.addTo(bare);
        CaseBuilder cases = new CaseBuilder(model, findings);
        List<CaseControl.Subcase> plain = new ArrayList<>();
        for (CaseControl.Subcase subcase : subcases) {
            Applied applied = subcase.combines() ? combination(subcase, plain, model) : applied(subcase, 1);
            if (!subcase.combines()) {
                plain.add(subcase);
            }
            cases.add(subcase.origin(), subcase.name(), applied.fixity(), applied.loads(), applied.relief());
        }
        return checked(cases.model(constraints.fixity(Optional.empty())));
    }

    Model modelOfEverySet() {
        constraints.everyEquation().forEach(attaching::add);
        CaseBuilder cases = new CaseBuilder(attaching.addTo(bare), findings);
        Fixity supports = constraints.everySupport();
        Optional<List<Support>> relief = relief(parameters, Optional.empty(), supports);
        for (CaseControl.Choice set : loads.outermost()) {
            findings.note("The deck has no case control, so each set of loads is a load case");
            Fixity fixity = supports.copy();
            List<Load> acting = loads.of(set, 1, 1, fixity);
            cases.add(set.origin(), "Load-" + set.value(), fixity, acting, relief);
        }
        Stream.of("TEMP", "TEMPD", "TEMPP1", "TEMPRB", "NSM", "NSM1", "NSML", "NSML1")
                .flatMap(name -> context.bulk().cards(name).stream().limit(1))
                .forEach(card ->
                        findings.noteFirst("Without case control, nothing selects " + card.card(), card.origin()));
        return checked(cases.model(supports));
    }

    /** Masses that act in some directions only can be left out as long as no load acts on mass. */
    private Model checked(Model model) {
        boolean weighs = model.loadCases().stream()
                .anyMatch(one -> one.relief().isPresent()
                        || one.loads().stream()
                                .anyMatch(load -> load.action() instanceof Load.Gravity
                                        || load.action() instanceof Load.Centrifugal));
        Stream.of("CMASS1", "CMASS2", "CMASS3", "CMASS4", "CONM1")
                .flatMap(name -> context.bulk().cards(name).stream().limit(1))
                .forEach(card -> {
                    if (weighs) {
                        context.leaveOut(card, " under a load on mass");
                    } else {
                        findings.noteFirst(
                                card.card()
                                        + " is left out. That changes no static case, but masses and frequencies lack it",
                                card.origin());
                    }
                });
        return model;
    }

    private Applied applied(CaseControl.Subcase subcase, double factor) {
        Parameters own = parameters.with(subcase.parameters(), findings);
        double onMass = own.massScale() / parameters.massScale();
        if (onMass != 1) {
            findings.note("The PARAM WTMASS of " + subcase.name() + " scales its loads on mass, and nothing else");
        }
        Fixity given = constraints.fixity(subcase.choice("SPC"));
        Fixity fixity = given.still();
        fixity.addMotions(given, factor);
        List<Load> acting = new ArrayList<>();
        subcase.choice("LOAD").ifPresent(set -> acting.addAll(loads.of(set, factor, onMass, fixity)));
        subcase.choice("TEMPERATURE")
                .ifPresent(set -> acting.addAll(temperatures.loads(set, subcase.choice("INITIAL"), factor)));
        return new Applied(fixity, acting, relief(own, subcase.choice("SUPORT1"), fixity));
    }

    /** Without PARAM INREL, the dofs of SUPORT are added to the supports. */
    private Optional<List<Support>> relief(Parameters own, Optional<CaseControl.Choice> choice, Fixity fixity) {
        Fixity reference = constraints.reference(choice);
        List<Support> measuredFrom = reference.supports();
        if (own.relief() != 0) {
            return Optional.of(own.relief() == -2 ? List.of() : measuredFrom);
        }
        for (Support support : measuredFrom) {
            findings.noteFirst("Without PARAM INREL, the dofs of SUPORT are held", support.origin());
            Arrays.stream(support.where().nodes(context.mesh(), support.origin()))
                    .forEach(node -> fixity.hold(node, reference.held(node), support.origin()));
        }
        return Optional.empty();
    }

    /** The factors of SUBSEQ are for the last subcases before it. Its own temperatures would only repeat theirs. */
    private Applied combination(CaseControl.Subcase subcom, List<CaseControl.Subcase> plain, Model model) {
        Fields factors = subcom.choice("SUBSEQ")
                .map(CaseControl.Choice::fields)
                .filter(sequence -> sequence.size() > 0 && sequence.size() <= plain.size())
                .orElseThrow(() -> new InputException(
                        subcom.origin(),
                        "SUBCOM has no SUBSEQ that fits the subcases before it",
                        "Give a factor for each"));
        List<Applied> parts = IntStream.range(0, factors.size())
                .filter(k -> factors.real(k) != 0)
                .mapToObj(k -> applied(plain.get(plain.size() - factors.size() + k), factors.real(k)))
                .toList();
        if (parts.isEmpty()) {
            return applied(plain.get(0), 0);
        }
        Applied last = parts.get(parts.size() - 1);
        Fixity fixity = last.fixity().still();
        if (parts.stream()
                .anyMatch(part -> !part.fixity().still().matches(fixity, model)
                        || part.relief().isPresent() != last.relief().isPresent())) {
            findings.unsupported(
                    "SUBCOM", subcom.origin(), "a SUBCOM of subcases with different supports", "it is left out");
            return new Applied(fixity, List.of(), Optional.empty());
        }
        parts.forEach(part -> fixity.addMotions(part.fixity(), 1));
        return new Applied(
                fixity, parts.stream().flatMap(part -> part.loads().stream()).toList(), last.relief());
    }

    /** The choice of the first subcase with loads, which the others with loads must share. */
    static Optional<CaseControl.Choice> shared(String command, List<CaseControl.Subcase> subcases, Findings findings) {
        List<CaseControl.Subcase> loaded = subcases.stream()
                .filter(one -> !one.combines()
                        && (one.choice("LOAD").isPresent()
                                || one.choice("TEMPERATURE").isPresent()))
                .toList();
        List<CaseControl.Subcase> counted = loaded.isEmpty()
                ? subcases.stream().filter(one -> !one.combines()).toList()
                : loaded;
        Optional<CaseControl.Choice> first = counted.stream().findFirst().flatMap(one -> one.choice(command));
        for (CaseControl.Subcase subcase : counted) {
            if (!subcase.choice(command)
                    .map(set -> set.fields().id(0))
                    .equals(first.map(set -> set.fields().id(0)))) {
                findings.unsupported(
                        command,
                        subcase.origin(),
                        "a change of " + command + " between load cases",
                        "every case has that of the first");
            }
        }
        return first;
    }
}
