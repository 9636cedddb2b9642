package org.freematerial;

import java.util.List;
import org.freematerial.store.problem.Keys;
import org.freematerial.store.yaml.KeyValues;

/** The limits beside the objective's own, in a {@link Spec}: a problem file's {@code constraints}. */
public final class LimitSpec {
    final KeyValues fields;

    private LimitSpec(KeyValues fields) {
        this.fields = fields;
    }

    /** No limit yet. */
    public LimitSpec() {
        this(KeyValues.empty());
    }

    /** Limits a measure of stress, which is norm, von-mises or tsai-wu, in units of stress. */
    public LimitSpec stress(String measure, Number limit) {
        return new LimitSpec(fields.in(
                Keys.Constraints.STRESS,
                stress -> stress.word(Keys.Stress.MEASURE, measure).number(Keys.Stress.LIMIT, limit)));
    }

    /** The same, with a limit for each load case. */
    public LimitSpec stress(String measure, List<? extends Number> limits) {
        return new LimitSpec(fields.in(
                Keys.Constraints.STRESS,
                stress -> stress.word(Keys.Stress.MEASURE, measure).numbers(Keys.Stress.LIMIT, limits)));
    }

    /** Limits the squared stress to a share of the largest in the optimum without the limit. */
    public LimitSpec relativeStress(String measure, Number share) {
        return new LimitSpec(fields.in(
                Keys.Constraints.STRESS,
                stress -> stress.word(Keys.Stress.MEASURE, measure).number(Keys.Stress.RELATIVE, share)));
    }

    /** Limits Tsai and Wu's measure, by the positive strengths along each axis and in each shear. */
    public LimitSpec strengths(
            List<? extends Number> tension, List<? extends Number> compression, List<? extends Number> shear) {
        return new LimitSpec(fields.in(
                Keys.Constraints.STRESS,
                stress -> stress.word(Keys.Stress.MEASURE, "tsai-wu")
                        .in(
                                Keys.Stress.STRENGTHS,
                                given -> given.numbers(Keys.Strengths.TENSION, tension)
                                        .numbers(Keys.Strengths.COMPRESSION, compression)
                                        .numbers(Keys.Strengths.SHEAR, shear))));
    }

    /** Where the stress is limited: element or gauss-points. */
    public LimitSpec stressAt(String place) {
        return new LimitSpec(fields.in(Keys.Constraints.STRESS, stress -> stress.word(Keys.Stress.AT, place)));
    }

    /** Lets the squared stress limit of vts grow by the factor 1 + relaxation * max / amount. */
    public LimitSpec stressRelaxation(Number relaxation) {
        return new LimitSpec(
                fields.in(Keys.Constraints.STRESS, stress -> stress.number(Keys.Stress.RELAXATION, relaxation)));
    }

    /** Limits the strain of each ply along and across its fibres. */
    public LimitSpec strain(Number limit) {
        return new LimitSpec(fields.in(Keys.Constraints.STRAIN, strain -> strain.number(Keys.Strain.LIMIT, limit)));
    }

    /** Limits their engineering shear strain to other than twice that. */
    public LimitSpec shearStrain(Number limit) {
        return new LimitSpec(fields.in(Keys.Constraints.STRAIN, strain -> strain.number(Keys.Strain.SHEAR, limit)));
    }

    /** Adds a limit on the length of each displacement in a region, in every load case. */
    public LimitSpec displacement(Where where, Number limit) {
        return displacement(where, limit, List.of(), List.of());
    }

    /**
     * Adds a limit on the displacements in a region.
     *
     * @param direction along which the size of the component is limited; empty for the length
     * @param loadCases by name; empty for all
     */
    public LimitSpec displacement(Where where, Number limit, List<? extends Number> direction, List<String> loadCases) {
        KeyValues item =
                KeyValues.empty().map(Keys.Displacement.WHERE, where.fields).number(Keys.Displacement.LIMIT, limit);
        item = direction.isEmpty() ? item : item.numbers(Keys.Displacement.DIRECTION, direction);
        item = loadCases.isEmpty() ? item : item.with(Keys.Displacement.LOAD_CASES, loadCases);
        return new LimitSpec(fields.add(Keys.Constraints.DISPLACEMENT, item));
    }

    /** The least linear buckling load factor, in every load case. */
    public LimitSpec buckling(Number factor) {
        return new LimitSpec(
                fields.map(Keys.Constraints.BUCKLING, KeyValues.empty().number(Keys.Buckling.FACTOR, factor)));
    }

    /** The least natural frequency, in cycles. */
    public LimitSpec frequency(Number cycles) {
        return new LimitSpec(
                fields.map(Keys.Constraints.VIBRATION, KeyValues.empty().number(Keys.Vibration.FREQUENCY, cycles)));
    }

    /** The least squared angular frequency, in place of that. */
    public LimitSpec eigenvalue(Number eigenvalue) {
        return new LimitSpec(fields.map(
                Keys.Constraints.VIBRATION, KeyValues.empty().number(Keys.Vibration.EIGENVALUE, eigenvalue)));
    }
}
