package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.freematerial.design.Field;
import org.freematerial.fem.LoadCase;
import org.freematerial.linalg.Vec;
import org.freematerial.method.Assessment;
import org.freematerial.problem.DisplacementLimit;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.CheckResult;

/** The figures of a {@link BookTrial}, and how they stand to the problem's limits. */
final class Margins {
    private final BookTrial trial;
    private final Shell shell;
    private final List<LoadCase> cases;
    private final CheckResult findings;
    private final List<String> misses = new ArrayList<>();
    private double violation = Assessment.NO_LIMITS;

    /**
     * Holds a trial to its limits.
     *
     * @param reserve the share of each limit that is left for the error of the analysis
     */
    Margins(BookTrial trial, double reserve) {
        this.trial = trial;
        shell = trial.shell();
        cases = trial.structure().model().loadCases();
        findings = new CheckResult(trial.structure());
        Problem problem = shell.problem();
        for (int index = 0; index < problem.displacement().size(); index++) {
            displacement(
                    problem.displacement().get(index), problem.displacement().size() > 1 ? "_" + (index + 1) : "");
        }
        trial.failure().criteria().forEach(this::failure);
        trial.spectra().forEach(this::modes);
        if (problem.goal() instanceof Goal.MinVolume lightest) {
            compliance(lightest);
        }
        violation += reserve;
        if (problem.goal() instanceof Goal.MinCompliance stiffest) {
            double fraction = shell.fraction(trial.laid());
            hold(
                    fraction / stiffest.volumeFraction() - Row.ROUNDING,
                    "the volume fraction",
                    fraction,
                    stiffest.volumeFraction());
        }
    }

    private void hold(double ratio, String what, double value, double limit) {
        violation = Math.max(violation, ratio - 1);
        if (!(ratio <= 1)) {
            misses.add(String.format(Locale.ROOT, "%s is %.6g, and its limit is %.6g", what, value, limit));
        }
    }

    private void upper(String figure, String suffix, String what, double value, double limit) {
        findings.figures().put(figure + suffix, value);
        findings.figures().put(figure + "Limit" + suffix, limit);
        findings.figures().put(figure + "Ratio" + suffix, value / limit);
        hold(value / limit, what, value, limit);
    }

    private String inCase(int loadCase) {
        return " in load case '" + cases.get(loadCase).name() + "'";
    }

    private void compliance(Goal.MinVolume goal) {
        if (Double.isFinite(goal.complianceLimit())) {
            hold(
                    trial.compliance() / goal.complianceLimit(),
                    "the compliance",
                    trial.compliance(),
                    goal.complianceLimit());
        }
        for (int loadCase = 0; loadCase < goal.caseLimits().length; loadCase++) {
            upper(
                    "compliance",
                    "_" + cases.get(loadCase).name(),
                    "the compliance" + inCase(loadCase),
                    trial.response().compliances()[loadCase],
                    goal.caseLimits()[loadCase]);
        }
    }

    /** The part of a node's motion that a limit counts. */
    static Vec counted(DisplacementLimit limit, double[] motion, int node) {
        Vec moved = Vec.at(motion, 2 * node);
        return limit.direction().length == 0
                ? moved
                : Vec.at(limit.direction(), 0).times(moved.dot(Vec.at(limit.direction(), 0)));
    }

    private void displacement(DisplacementLimit limit, String suffix) {
        double largest = -1;
        String place = "";
        for (int loadCase : limit.loadCases()) {
            double[] motion = trial.motion(loadCase);
            int node = Arrays.stream(limit.nodes())
                    .reduce((a, b) -> counted(limit, motion, b).length()
                                    > counted(limit, motion, a).length()
                            ? b
                            : a)
                    .orElseThrow();
            if (counted(limit, motion, node).length() > largest) {
                largest = counted(limit, motion, node).length();
                place = " of " + shell.mesh().describeNode(node) + inCase(loadCase);
            }
        }
        upper("displacement", suffix, "the displacement" + place, largest, limit.limit());
    }

    private void failure(Criterion criterion) {
        double[] worst = new double[shell.size()];
        double largest = -1;
        int element = 0;
        int worstCase = 0;
        List<Criterion> alone = List.of(criterion);
        for (int e = 0; e < shell.size(); e++) {
            for (int loadCase = 0; loadCase < cases.size(); loadCase++) {
                worst[e] = Math.max(worst[e], trial.failure().largest(alone, e, trial.laid()[e], loadCase));
                if (worst[e] > largest) {
                    largest = worst[e];
                    element = shell.elements()[e];
                    worstCase = loadCase;
                }
            }
        }
        findings.fields()
                .add(new Field(criterion.figure() + (criterion.binds() ? "Ratio" : ""), false, 1, shell.spread(worst)));
        if (criterion.binds()) {
            double limit = criterion.limits()[worstCase];
            String what =
                    "the " + criterion.words() + " of " + shell.mesh().describeElement(element) + inCase(worstCase);
            upper(criterion.figure(), "", what, largest * limit, limit);
        } else {
            findings.figures().put(criterion.figure(), largest);
        }
    }

    private void modes(BookTrial.Spectrum spectrum) {
        boolean buckles = spectrum.buckles();
        findings.addModes(buckles ? spectrum.loadCase() : -1, spectrum.modes());
        findings.figures().put(buckles ? "bucklingLimit" : "vibrationLimit", spectrum.limit());
        double lowest = spectrum.lowest();
        double ratio = spectrum.limit() / lowest;
        if (buckles) {
            hold(ratio, "the buckling factor" + inCase(spectrum.loadCase()), lowest, spectrum.limit());
        } else {
            hold(
                    ratio,
                    "the lowest frequency",
                    Math.sqrt(lowest) / (2 * Math.PI),
                    Math.sqrt(spectrum.limit()) / (2 * Math.PI));
        }
    }

    /** The compliance or the volume fraction. */
    double objective() {
        return shell.problem().goal() instanceof Goal.MinCompliance ? trial.compliance() : shell.fraction(trial.laid());
    }

    /** The largest share by which a limit is missed; at most 0 where all are met. */
    double violation() {
        return violation;
    }

    List<String> misses() {
        return misses;
    }

    CheckResult findings() {
        return findings;
    }
}
