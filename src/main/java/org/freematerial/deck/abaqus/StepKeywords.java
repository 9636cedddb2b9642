package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.freematerial.deck.draft.CaseBuilder;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.text.Words;
import org.freematerial.fem.Load;
import org.freematerial.fem.Model;
import org.jspecify.annotations.Nullable;

/** Makes a load case of each static step, and of each *LOAD CASE in one. */
final class StepKeywords {
    /** Procedures that ask something more about the structure, and leave its static response as it is. */
    private static final Set<String> ASIDES =
            Words.keys("FREQUENCY, BUCKLE, SENSITIVITY, FEASIBLE DIRECTION, ROBUST DESIGN, GREEN");

    private final Assembly assembly;
    private final Findings findings;
    private final StepState state;
    private final CaseBuilder cases;
    private double totalTime;
    private @Nullable Keyword last;
    private boolean anyStatic;
    private boolean loaded;

    StepKeywords(Assembly assembly, NodeDofs dofs, Climate climate, Model model) {
        this.assembly = assembly;
        this.findings = assembly.findings();
        this.state = new StepState(assembly, dofs, climate, model);
        this.cases = new CaseBuilder(model, findings);
    }

    /** Loads in a deck without steps make one load case. */
    Model model(Keyword beforeSteps, List<Keyword> steps) {
        last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        anyStatic = steps.stream().anyMatch(step -> !step.children("STATIC").isEmpty());
        state.applyConditions(beforeSteps.children(), 1, 1, false);
        state.applyLoads(beforeSteps.children(), 1, true);
        if (steps.isEmpty() && (!state.loads(1).isEmpty() || state.fixity().moves())) {
            add(beforeSteps, "Step-1", state, 1);
        }
        for (int k = 0; k < steps.size(); k++) {
            Keyword step = steps.get(k);
            read(step, step.has("NAME") ? step.value("NAME") : "Step-" + (k + 1));
        }
        return cases.model(state.fixity());
    }

    private void read(Keyword step, String name) {
        List<Keyword> unknown = step.children().stream()
                .filter(keyword -> Vocabulary.place(keyword.name()) == Vocabulary.Place.UNKNOWN)
                .toList();
        List<Keyword> procedure = step.children("STATIC");
        if (procedure.isEmpty() && !unknown.isEmpty()) {
            leaveOut(step, unknown.get(0));
            return;
        }
        unknown.forEach(keyword -> keyword.leaveOut(findings, ""));
        checkAmplitudes(step);
        if (!step.option("NLGEOM", "NO").equals("NO")
                && !step.option("NLGEOM", "NO").equals("OFF")) {
            findings.unsupported("NLGEOM", step.origin(), "nonlinear geometry (NLGEOM)", "the step is linear");
        }
        double period = period(step);
        if (!step.children("LOAD CASE").isEmpty() || (step.has("PERTURBATION") && standsAlone(step))) {
            perturbation(step, name, period);
            return;
        }
        if (!procedure.isEmpty()) {
            totalTime = procedure.get(0).number("TOTAL TIME AT START", totalTime)
                    - (procedure.get(0).has("TIME RESET") ? period : 0);
        }
        totalTime += period;
        state.applyConditions(step.children(), period, totalTime, loaded);
        state.applyLoads(step.children(), period, true);
        loaded |= add(step, name, state, totalTime);
    }

    static double period(Keyword step) {
        List<Keyword> procedure = step.children("STATIC");
        double given = procedure.isEmpty() || procedure.get(0).rows().isEmpty()
                ? 0
                : procedure.get(0).row(0).real(1, 0);
        return given > 0 ? given : 1;
    }

    /** Returns whether anything acts. */
    private boolean add(Keyword opener, String name, StepState ended, double time) {
        List<Load> loads = ended.loads(time);
        cases.add(opener.origin(), name, ended.fixity(), loads, ended.relief());
        return !loads.isEmpty() || ended.fixity().moves();
    }

    /** Motions and temperatures are kept as values, so they cannot follow an amplitude into later steps. */
    private void checkAmplitudes(Keyword step) {
        for (Keyword keyword : step.children()) {
            boolean moves = keyword.is("TEMPERATURE")
                    || (keyword.is("BOUNDARY")
                            && keyword.rows().stream().anyMatch(row -> row.isNumber(3) && row.real(3) != 0));
            if (moves && !step.equals(last) && Amplitude.isInTotalTime(assembly, keyword)) {
                findings.unsupported(
                        "AMPLITUDE",
                        keyword.origin(),
                        "an amplitude in total time on " + keyword + " before the last step",
                        "its value stays that of its own step");
            }
        }
    }

    /** In CalculiX a perturbation step is one of the series: it removes the earlier loads, and hands its own on. */
    private boolean standsAlone(Keyword step) {
        boolean preloaded = !state.loads(totalTime).isEmpty();
        if ((preloaded || !step.equals(last))
                ? assembly.rules()
                        .decides(
                                "a PERTURBATION step hands nothing on",
                                "a PERTURBATION step ends the earlier loads and hands its own on")
                : assembly.rules().isAbaqus()) {
            return true;
        }
        if (preloaded) {
            findings.unsupported(
                    "PERTURBATION",
                    step.origin(),
                    "the preload of a PERTURBATION step",
                    "the step has only its own loads");
        }
        state.unload();
        return false;
    }

    /** A step that is left out still hands on its supports, and in CalculiX the loads of a buckling step. */
    private void leaveOut(Keyword step, Keyword procedure) {
        String kind = Words.key(procedure.name());
        if (ASIDES.contains(kind) && anyStatic) {
            findings.noteFirst("A step with " + procedure + " is no load case, and is left out", procedure.origin());
        } else {
            findings.unsupported(
                    Words.shown(procedure.name()),
                    procedure.origin(),
                    "a step with " + procedure,
                    "the step is left out");
        }
        boolean changes = kind.equals("BUCKLE") || step.children().stream().anyMatch(child -> child.is("BOUNDARY"));
        boolean aside = step.has("PERTURBATION") || ASIDES.contains(kind);
        if (aside
                && (!changes
                        || step.equals(last)
                        || assembly.rules()
                                .decides(
                                        "a step for modes hands nothing on",
                                        "a step for modes hands on its supports, and one for buckling its loads in place of the earlier ones"))) {
            return;
        }
        state.applyConditions(
                step.children("BOUNDARY").stream()
                        .map(StepKeywords::withoutTemperatures)
                        .toList(),
                1,
                totalTime,
                false);
        if (kind.equals("BUCKLE")) {
            state.unload();
            state.applyLoads(step.children(), 1, true);
        }
    }

    /** A step of heat transfer holds temperatures, which go with it. */
    private static Keyword withoutTemperatures(Keyword boundary) {
        boundary.rows().removeIf(row -> row.isInteger(1) && (row.integer(1) < 1 || row.integer(1) > 6));
        return boundary;
    }

    /** A perturbation step has only its own loads, and hands nothing on. What precedes its load cases is in each. */
    private void perturbation(Keyword step, String name, double period) {
        List<Keyword> common = new ArrayList<>();
        Map<Keyword, List<Keyword>> loadCases = new LinkedHashMap<>();
        List<Keyword> present = common;
        for (Keyword keyword : step.children()) {
            if (keyword.is("LOAD CASE")) {
                present = new ArrayList<>();
                loadCases.put(keyword, present);
            } else if (keyword.is("END LOAD CASE")) {
                present = common;
            } else {
                present.add(keyword);
            }
        }
        StepState base = state.branch(false);
        base.applyConditions(common, period, totalTime + period, false);
        base.applyLoads(common, period, false);
        if (loadCases.isEmpty()) {
            add(step, name, base, totalTime + period);
        }
        loadCases.forEach((loadCase, keywords) -> {
            StepState own = base.branch(true);
            own.applyConditions(keywords, period, totalTime + period, false);
            own.applyLoads(keywords, period, false);
            add(loadCase, loadCase.value("NAME"), own, totalTime + period);
        });
    }
}
