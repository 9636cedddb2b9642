package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.freematerial.deck.draft.Cases;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.text.Words;
import org.freematerial.fem.Model;
import org.jspecify.annotations.Nullable;

/** Makes a load case of each static step, and of each *LOAD CASE in one. */
final class Steps {
    /** Procedures that ask something more about the structure, and leave its static response as it is. */
    private static final Set<String> ASIDES =
            Words.keys("FREQUENCY, BUCKLE, SENSITIVITY, FEASIBLE DIRECTION, ROBUST DESIGN, GREEN");

    private final Assembly assembly;
    private final Findings findings;
    private final StepState state;
    private final Cases cases;
    private double totalTime;
    private @Nullable Keyword last;
    private boolean anyStatic;

    Steps(Assembly assembly, NodeDofs dofs, Model model) {
        this.assembly = assembly;
        this.findings = assembly.findings();
        this.state = new StepState(assembly, dofs, new LoadLines(assembly, dofs, model));
        this.cases = new Cases(model, findings, "BOUNDARY");
    }

    /** Loads in a deck without steps make one load case. */
    Model model(Keyword beforeSteps, List<Keyword> steps) {
        last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        anyStatic = steps.stream().anyMatch(step -> !step.children("STATIC").isEmpty());
        state.applySupports(beforeSteps.children(), findings);
        state.applyLoads(beforeSteps.children(), 1, true);
        if (steps.isEmpty() && !state.loads(1).isEmpty()) {
            cases.add(beforeSteps.origin(), "Step-1", state.fixity(), state.loads(1));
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
        if (!step.option("NLGEOM", "NO").equals("NO")
                && !step.option("NLGEOM", "NO").equals("OFF")) {
            findings.unsupported("NLGEOM", step.origin(), "nonlinear geometry (NLGEOM)", "the step is linear");
        }
        boolean timed = !procedure.isEmpty() && !procedure.get(0).rows().isEmpty();
        double given = timed ? procedure.get(0).row(0).real(1, 0) : 0;
        double period = given > 0 ? given : 1;
        if (!step.children("LOAD CASE").isEmpty() || (step.has("PERTURBATION") && standsAlone(step))) {
            perturbation(step, name, period);
            return;
        }
        if (!procedure.isEmpty()) {
            totalTime = procedure.get(0).number("TOTAL TIME AT START", totalTime)
                    - (procedure.get(0).has("TIME RESET") ? period : 0);
        }
        totalTime += period;
        state.applySupports(step.children(), findings);
        state.applyLoads(step.children(), period, true);
        cases.add(step.origin(), name, state.fixity(), state.loads(totalTime));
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
        state.applySupports(step.children(), new Findings(Set.of()));
        if (kind.equals("BUCKLE")) {
            state.unload();
            state.applyLoads(step.children(), 1, true);
        }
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
        base.applySupports(common, findings);
        base.applyLoads(common, period, false);
        if (loadCases.isEmpty()) {
            cases.add(step.origin(), name, base.fixity(), base.loads(totalTime + period));
        }
        loadCases.forEach((loadCase, keywords) -> {
            StepState own = base.branch(true);
            own.applySupports(keywords, findings);
            own.applyLoads(keywords, period, false);
            cases.add(loadCase.origin(), loadCase.value("NAME"), own.fixity(), own.loads(totalTime + period));
        });
    }
}
