package org.freematerial;

import java.util.List;
import org.freematerial.store.problem.Keys;
import org.freematerial.store.yaml.KeyValues;

/** A load case of a {@link Spec}. Each load is added to the earlier ones. A case without any is the deck's of its name. */
public final class CaseSpec {
    final KeyValues fields;

    private CaseSpec(KeyValues fields) {
        this.fields = fields;
    }

    /** With no load yet. */
    public static CaseSpec named(String name) {
        return new CaseSpec(KeyValues.empty().with(Keys.LoadCase.NAME, name));
    }

    /** Of its compliance in the weighted sum. */
    public CaseSpec weight(Number weight) {
        return new CaseSpec(fields.number(Keys.LoadCase.WEIGHT, weight));
    }

    /** Multiplies its loads, temperatures and prescribed motions. */
    public CaseSpec scale(Number scale) {
        return new CaseSpec(fields.number(Keys.LoadCase.SCALE, scale));
    }

    /** A total, spread uniformly over the boundary in the region. */
    public CaseSpec force(Where where, List<? extends Number> force) {
        return load(at(where).numbers(Keys.Load.FORCE, force));
    }

    /** A total like the force, on a shell or on a reference node. */
    public CaseSpec moment(Where where, List<? extends Number> moment) {
        return load(at(where).numbers(Keys.Load.MOMENT, moment));
    }

    /** Pushes into the boundary in the region, or against a shell's normal. */
    public CaseSpec pressure(Where where, Number pressure) {
        return load(at(where).number(Keys.Load.PRESSURE, pressure));
    }

    /** An acceleration of all masses. */
    public CaseSpec gravity(List<? extends Number> acceleration) {
        return load(KeyValues.empty().numbers(Keys.Load.GRAVITY, acceleration));
    }

    /** An acceleration of the region's elements. */
    public CaseSpec gravity(Where where, List<? extends Number> acceleration) {
        return load(at(where).numbers(Keys.Load.GRAVITY, acceleration));
    }

    /** A uniform rise in all elements. */
    public CaseSpec temperature(Number rise) {
        return load(KeyValues.empty().number(Keys.Load.TEMPERATURE, rise));
    }

    /** A uniform rise in the region's elements. */
    public CaseSpec temperature(Where where, Number rise) {
        return load(at(where).number(Keys.Load.TEMPERATURE, rise));
    }

    /** Replaces the problem's supports in this case; an empty list leaves a free body. */
    public CaseSpec supports(List<SupportSpec> supports) {
        return new CaseSpec(fields.maps(
                Keys.LoadCase.SUPPORTS,
                supports.stream().map(support -> support.fields).toList()));
    }

    /** Whether the inertia of the given masses balances the loads, in the motions that the supports leave free. */
    public CaseSpec inertiaRelief(boolean wanted) {
        return new CaseSpec(fields.with(Keys.LoadCase.INERTIA_RELIEF, wanted));
    }

    private static KeyValues at(Where where) {
        return KeyValues.empty().map(Keys.Load.WHERE, where.fields);
    }

    private CaseSpec load(KeyValues load) {
        return new CaseSpec(fields.add(Keys.LoadCase.LOADS, load));
    }
}
