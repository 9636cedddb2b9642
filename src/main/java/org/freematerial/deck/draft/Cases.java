package org.freematerial.deck.draft;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.jspecify.annotations.Nullable;

/** Turns steps or subcases into load cases of equal weight that share one set of supports. */
public final class Cases {
    private static final int MAX_CASES = 1000;

    private final Model model;
    private final IdleLoads idle;
    private final Findings findings;
    private final String supportCard;
    private final Map<String, LoadCase> cases = new LinkedHashMap<>();
    private @Nullable Fixity shared;
    private @Nullable LoadCase firstIdle;
    private int added;

    /** The card is the one to skip for supports that differ. */
    public Cases(Model model, Findings findings, String supportCard) {
        this.model = model;
        this.idle = new IdleLoads(model, findings);
        this.findings = findings;
        this.supportCard = supportCard;
    }

    /** Adds a case unless it moves nothing. A name that is taken gets a number. */
    public void add(Origin origin, String name, Fixity fixity, List<Load> given) {
        if (++added > MAX_CASES) {
            throw new InputException(
                    origin, "the deck passes the limit of " + MAX_CASES + " load cases", "Keep those that matter");
        }
        if (shared == null || cases.isEmpty()) {
            shared = fixity.copy();
        }
        if (given.isEmpty()) {
            findings.note(name + " has no loads, so it is no load case");
            return;
        }
        List<Load> loads = idle.acting(given, fixity);
        if (idle.movesNothing(loads, fixity)) {
            findings.note(
                    "The loads of " + name + " are zero, or act on supports or on no mass, so it is no load case");
            firstIdle = firstIdle == null ? new LoadCase(origin, name, 1, 1, given) : firstIdle;
            return;
        }
        if (!shared.matches(fixity, model)) {
            findings.unsupported(
                    supportCard,
                    origin,
                    "a change of supports between load cases",
                    "every case has the supports of the first");
        }
        String unique = name;
        for (int serial = 2; cases.containsKey(unique.toUpperCase(Locale.ROOT)); serial++) {
            unique = name + "-" + serial;
        }
        cases.put(unique.toUpperCase(Locale.ROOT), new LoadCase(origin, unique, 1, 1, loads));
    }

    /** The model with the cases and their supports; with those given here if no case was added. */
    public Model model(Fixity otherwise) {
        if (cases.isEmpty() && firstIdle != null) {
            // The check of the structure says what is wrong with it, unless a problem file replaces it.
            cases.put(firstIdle.name(), firstIdle);
        }
        return model.withSupports((shared == null ? otherwise : shared).supports())
                .withLoadCases(cases.values().stream()
                        .map(one -> new LoadCase(one.origin(), one.name(), 1.0 / cases.size(), 1, one.loads()))
                        .toList());
    }
}
