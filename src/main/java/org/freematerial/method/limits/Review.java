package org.freematerial.method.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.freematerial.design.Domain;
import org.freematerial.design.Field;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.method.Workshop;
import org.freematerial.response.Deformation;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Findings;
import org.freematerial.response.Inequality;
import org.freematerial.response.Pencils;
import org.freematerial.response.StressRule;
import org.freematerial.response.StressSurvey;
import org.freematerial.solve.eigen.Modes;
import org.freematerial.solve.eigen.Wanted;

/** Checks a design against all its limits afresh, knowing nothing of the method that found it. */
public final class Review {
    /** The share by which a limit may be missed. */
    static final double SLACK = 1e-6;

    /** Stresses have the square root of this error in energy. */
    public static final double ACCURACY = 1e-15;

    /** A limit counts as active from this share of it. */
    private static final double ACTIVE = 0.99;

    private static final int MODES = 4;

    /** Buckling modes are sought up to this multiple of their limit. */
    private static final double CEILING = 100;

    private final Findings findings;
    private final List<String> misses = new ArrayList<>();
    private final Domain domain;

    /** For a design whose equilibrium has just been solved. */
    public Review(
            Workshop workshop,
            StressRule rule,
            Shards<? extends MaterialShard> shards,
            Equilibrium equilibrium,
            Equilibrium.Response response) {
        domain = workshop.domain();
        findings = new Findings(domain.structure());
        double[][] displacements = domain.expandEach(response.displacements());
        if (rule.applies()) {
            checkStress(rule, StressSurvey.of(domain, "review: stress", shards, new Deformation(rule, displacements)));
        }
        Pencils pencils =
                Pencils.of(workshop.problem(), domain, workshop.session().workers());
        for (Inequality inequality : Inequality.of(workshop.problem())) {
            BlockMatrix a = equilibrium.stiffness();
            BlockMatrix b = pencils.assemble("review", inequality.loadCase(), shards, displacements);
            Modes modes = pencils.lowest(
                    a,
                    b,
                    equilibrium.solver(),
                    Wanted.lowest(MODES)
                            .below(inequality.buckles() ? CEILING * inequality.limit() : Double.POSITIVE_INFINITY),
                    workshop.solvers());
            findings.addModes(inequality.loadCase(), modes);
            findings.figures().put(inequality.buckles() ? "bucklingLimit" : "vibrationLimit", inequality.limit());
            double least = (1 - SLACK) * inequality.limit();
            double lowest = modes.values().length > 0 ? modes.values()[0] : Double.POSITIVE_INFINITY;
            if (lowest < least
                    || !workshop.solvers()
                            .isDefinite(
                                    Pencils.sum(a, -least, b),
                                    domain.structure().layout(1))
                            .orElse(modes.converged())) {
                misses.add(String.format(
                        Locale.ROOT,
                        "the %s reaches %s%.7g, and its limit is %.7g",
                        name(inequality),
                        lowest < least ? "" : "less than ",
                        Math.min(lowest, least),
                        inequality.limit()));
            }
        }
    }

    private String name(Inequality inequality) {
        return inequality.buckles()
                ? "buckling factor in load case '"
                        + domain.structure()
                                .model()
                                .loadCases()
                                .get(inequality.loadCase())
                                .name() + "'"
                : "lowest vibration eigenvalue";
    }

    private void checkStress(StressRule rule, StressSurvey survey) {
        findings.figures().put("stress", survey.largest());
        findings.figures().put("stressLimit", Arrays.stream(rule.limits()).max().orElseThrow());
        findings.figures().put("stressRatio", survey.largestRatio());
        findings.fields().add(new Field("stressRatio", false, 1, survey.ratios()));
        findings.fields()
                .add(new Field(
                        "stressLimitActive",
                        false,
                        1,
                        Arrays.stream(survey.ratios())
                                .map(ratio -> ratio >= ACTIVE ? 1 : 0)
                                .toArray()));
        if (!(survey.largestRatio() <= 1 + SLACK)) {
            misses.add(String.format(
                    Locale.ROOT,
                    "the stress reaches %.7g, which is %.7g times its limit, at %s",
                    survey.largest(),
                    survey.largestRatio(),
                    survey.worst(domain.structure().mesh())));
        }
    }

    public Findings findings() {
        return findings;
    }

    /** Each limit that the design misses, with the value that it reaches. */
    public List<String> misses() {
        return misses;
    }
}
