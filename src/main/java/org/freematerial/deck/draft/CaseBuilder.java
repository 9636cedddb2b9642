package org.freematerial.deck.draft;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.Support;
import org.jspecify.annotations.Nullable;

/** Turns steps or subcases into load cases of equal weight. The model has the supports of the first. */
public final class CaseBuilder {
    private static final int MAX_CASES = 1000;

    private final Model model;
    private final IdleLoads idle;
    private final Findings findings;
    private final Map<String, LoadCase> cases = new LinkedHashMap<>();
    private @Nullable Fixity shared;
    private @Nullable LoadCase firstIdle;
    private int added;

    public CaseBuilder(Model model, Findings findings) {
        this.model = model;
        this.idle = new IdleLoads(model, findings);
        this.findings = findings;
    }

    /**
     * Adds a case unless it moves nothing. A name that is taken gets a number.
     *
     * @param relief present for inertia relief, with the dofs from which it measures displacements
     */
    public void add(Origin origin, String name, Fixity fixity, List<Load> given, Optional<List<Support>> relief) {
        if (++added > MAX_CASES) {
            throw new InputException(
                    origin, "the deck passes the limit of " + MAX_CASES + " load cases", "Keep those that matter");
        }
        if (shared == null || cases.isEmpty()) {
            shared = fixity.copy();
        }
        if (given.isEmpty() && !fixity.moves()) {
            findings.note(name + " has no loads, so it is no load case");
            return;
        }
        List<Load> loads = idle.acting(given, fixity);
        if (!fixity.moves() && idle.movesNothing(loads, fixity)) {
            findings.note(
                    "The loads of " + name + " are zero, or act on supports or on no mass, so it is no load case");
            firstIdle = firstIdle == null ? new LoadCase(origin, name, 1, 1, given) : firstIdle;
            return;
        }
        String unique = name;
        for (int serial = 2; cases.containsKey(unique.toUpperCase(Locale.ROOT)); serial++) {
            unique = name + "-" + serial;
        }
        LoadCase plain = new LoadCase(origin, unique, 1, 1, loads);
        LoadCase held = shared.matches(fixity, model) ? plain : plain.withSupports(fixity.supports());
        cases.put(unique.toUpperCase(Locale.ROOT), relief.map(held::withRelief).orElse(held));
    }

    /** The model with the cases and their supports; with those given here if no case was added. */
    public Model model(Fixity otherwise) {
        if (cases.isEmpty() && firstIdle != null) {
            // The check of the structure says what is wrong with it, unless a problem file replaces it.
            cases.put(firstIdle.name(), firstIdle);
        }
        return model.withSupports((shared == null ? otherwise : shared).supports())
                .withLoadCases(cases.values().stream()
                        .map(one -> one.with(one.name(), 1.0 / cases.size(), 1))
                        .toList());
    }
}
