package org.freematerial.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Field;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;

/** The limit of a {@link StressRule}, whose g is the <i>squared</i> share of the limit that is used, less 1. */
public record StressResponse(StressRule rule) implements Response {
    /** A limit counts as active from this share of it. */
    private static final double ACTIVE = 0.99;

    /** By patch, element, layer, load case and place in the cell. All cells of a patch have equally many places. */
    @Override
    public double[] values(SolvedDesign design) {
        List<double[]> parts = new ArrayList<>();
        design.shards()
                .collect(
                        "stress constraints",
                        new Deformation(rule, design.displacements()),
                        (shard, deformation) -> deformation.excess(shard.filled()),
                        (part, index) -> parts.add(part));
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public void addDerivative(SolvedDesign design, double[] multipliers, Lagrangian sum) {
        Deformation deformation = new Deformation(rule, design.displacements());
        List<Patch> patches = design.domain().patches();
        double[][] byPatch = new double[patches.size()][];
        for (int index = 0, from = 0; index < byPatch.length; from += byPatch[index++].length) {
            int count =
                    new LoadedElement(new FilledPatch(patches.get(index), new double[0]), deformation).constraints();
            byPatch[index] = Arrays.copyOfRange(multipliers, from, from + count);
        }
        sum.setStress(rule, byPatch);
    }

    public StressSurvey survey(SolvedDesign design) {
        return StressSurvey.of(
                design.domain(), "stresses", design.shards(), new Deformation(rule, design.displacements()));
    }

    @Override
    public void check(SolvedDesign design, CheckResult findings) {
        StressSurvey survey = survey(design);
        findings.figures().put("stress", survey.largest());
        findings.figures().put("stressLimit", Arrays.stream(rule.limits()).max().orElseThrow());
        findings.figures().put("stressRatio", survey.largestRatio());
        findings.fields().add(new Field("stressRatio", false, 1, survey.ratios()));
        double[] active = Arrays.stream(survey.ratios())
                .map(ratio -> ratio >= ACTIVE ? 1 : 0)
                .toArray();
        findings.fields().add(new Field("stressLimitActive", false, 1, active));
        if (!(survey.largestRatio() <= 1 + SLACK)) {
            findings.miss(
                    "the stress reaches %.7g, which is %.7g times its limit, at %s",
                    survey.largest(),
                    survey.largestRatio(),
                    survey.worst(design.domain().structure().mesh()));
        }
    }
}
