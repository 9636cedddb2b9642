package org.freematerial;

import java.util.List;
import org.freematerial.store.problem.RuleKeys;
import org.freematerial.store.yaml.KeyValues;

/** The rules that let a design be made, in a {@link Spec}: a problem file's {@code manufacturing}. */
public final class RuleSpec {
    final KeyValues fields;

    private RuleSpec(KeyValues fields) {
        this.fields = fields;
    }

    /** No rule yet. */
    public RuleSpec() {
        this(KeyValues.empty());
    }

    /** The least thickness of a member of a part. */
    public RuleSpec minMember(Number length) {
        return new RuleSpec(fields.number(RuleKeys.MIN_MEMBER, length));
    }

    /** Adds a plane of symmetry through the middle of the mesh's bounds. */
    public RuleSpec symmetry(List<? extends Number> normal) {
        return new RuleSpec(fields.add(RuleKeys.SYMMETRY, KeyValues.empty().numbers(RuleKeys.Mirror.NORMAL, normal)));
    }

    /** Adds a plane of symmetry through a point. */
    public RuleSpec symmetry(List<? extends Number> normal, List<? extends Number> through) {
        return new RuleSpec(fields.add(
                RuleKeys.SYMMETRY,
                KeyValues.empty().numbers(RuleKeys.Mirror.NORMAL, normal).numbers(RuleKeys.Mirror.THROUGH, through)));
    }

    /** The design does not change along a direction. */
    public RuleSpec extrusion(List<? extends Number> direction) {
        return new RuleSpec(fields.numbers(RuleKeys.EXTRUSION, direction));
    }

    /** A part can leave a mould of one or two sides. */
    public RuleSpec draw(List<? extends Number> direction, int sides) {
        return new RuleSpec(fields.in(
                RuleKeys.DRAW,
                draw -> draw.numbers(RuleKeys.Draw.DIRECTION, direction).with(RuleKeys.Draw.SIDES, sides)));
    }

    /** A part that is built along a direction has no downward face flatter than an angle. */
    public RuleSpec overhang(List<? extends Number> direction, Number degrees) {
        return new RuleSpec(fields.in(
                RuleKeys.OVERHANG,
                build -> build.numbers(RuleKeys.Overhang.DIRECTION, direction)
                        .number(RuleKeys.Overhang.ANGLE, degrees)));
    }

    /** The least share of each angle of plies. */
    public RuleSpec minShare(Number share) {
        return new RuleSpec(fields.number(RuleKeys.MIN_SHARE, share));
    }

    /** The most like plies in a row. */
    public RuleSpec maxRun(int plies) {
        return new RuleSpec(fields.with(RuleKeys.MAX_RUN, plies));
    }
}
