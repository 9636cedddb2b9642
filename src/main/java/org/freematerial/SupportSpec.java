package org.freematerial;

import org.freematerial.diagnostics.InputException;
import org.freematerial.store.problem.Keys;
import org.freematerial.store.yaml.KeyValues;

/** Nodes that are held, in a {@link Spec}. Motions are named x, y, z, rx, ry and rz, in global axes. */
public final class SupportSpec {
    final KeyValues fields;

    private SupportSpec(KeyValues fields) {
        this.fields = fields;
    }

    /** Holds motions at zero: {@code "all"}, or some such as {@code "x y"}. */
    public static SupportSpec fix(Where where, String motions) {
        return new SupportSpec(
                KeyValues.empty().map(Keys.Support.WHERE, where.fields).word(Keys.Support.FIX, motions));
    }

    /** Holds one motion at a value. */
    public static SupportSpec move(Where where, String motion, Number value) {
        return new SupportSpec(KeyValues.empty().map(Keys.Support.WHERE, where.fields)).move(motion, value);
    }

    /** Also holds this motion at a value. */
    public SupportSpec move(String motion, Number value) {
        return new SupportSpec(fields.in(
                Keys.Support.MOVE,
                move -> move.number(
                        Keys.Move.KEYS
                                .find(motion)
                                .orElseThrow(() -> new InputException(
                                        KeyValues.caller(),
                                        "there is no motion '" + motion + "'",
                                        "Give x, y, z, rx, ry or rz")),
                        value)));
    }
}
