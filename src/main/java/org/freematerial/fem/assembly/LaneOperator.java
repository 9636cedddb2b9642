package org.freematerial.fem.assembly;

import org.freematerial.linalg.small.Lanes;

/** The operators of a {@linkplain Batches batch} of elements. All arrays and offsets are those of its {@link Lanes}. */
public interface LaneOperator extends StrainOperator {
    /** Turns to an element in each lane. They have one type. */
    void select(int[] elements);

    /** As {@link #stress}, with the root mean square of each lane in an array that the next call overwrites. */
    double[] stresses(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt);

    /** For one lane. */
    @Override
    default void select(int element) {
        select(new int[] {element});
    }

    /** For one lane. */
    @Override
    default double stress(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt) {
        return stresses(layer, cells, strain, at, mean, meanAt)[0];
    }
}
