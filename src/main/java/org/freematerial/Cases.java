package org.freematerial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.freematerial.store.sweep.Axis;
import org.freematerial.store.sweep.CaseFile;
import org.freematerial.store.sweep.Plan;

/** The cases of a sweep: every combination of what is varied, with the last changing fastest. It is immutable. */
public final class Cases {
    private final List<Supplier<Axis>> axes;

    /** Nothing is varied yet. */
    public Cases() {
        this(List.of());
    }

    private Cases(List<Supplier<Axis>> axes) {
        this.axes = axes;
    }

    /** Also varies a key, given as {@code KEY=A,B,C}. Each item is a YAML value, or a range {@code START:STOP:STEP}. */
    public Cases vary(String keyAndValues) {
        Axis axis = Axis.parse(keyAndValues);
        return with(() -> axis);
    }

    /** Also goes through the rows of a CSV file whose header has keys. */
    public Cases table(String path) {
        return with(() -> CaseFile.read(path));
    }

    private Cases with(Supplier<Axis> axis) {
        List<Supplier<Axis>> all = new ArrayList<>(axes);
        all.add(axis);
        return new Cases(all);
    }

    Plan plan() {
        return Plan.of(axes.stream().map(Supplier::get).toList());
    }
}
