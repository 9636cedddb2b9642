package org.freematerial.fem.assembly;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.stream.IntStream;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.mesh.ElementType;

/**
 * The elements of a patch in batches of one type, with an element in each lane. A batch that is not full repeats its
 * last element in the lanes that are not <i>live</i>. With one lane, the batches are the elements themselves.
 */
public final class Batches {
    private final Lanes lanes;
    private final int[] order;
    private final int[] start;

    public Batches(Patch patch, Lanes lanes) {
        this.lanes = lanes;
        ElementType[] types = patch.types();
        order = lanes.width() == 1 ? IntStream.range(0, types.length).toArray() : byType(types);
        int[] starts = new int[order.length + 1];
        int count = 0;
        for (int k = 1; k <= order.length; k++) {
            if (k == order.length || k - starts[count] == lanes.width() || types[order[k]] != types[order[k - 1]]) {
                starts[++count] = k;
            }
        }
        start = Arrays.copyOf(starts, count + 1);
    }

    private static int[] byType(ElementType[] types) {
        int[] order = new int[types.length];
        int count = 0;
        for (ElementType type : EnumSet.copyOf(Arrays.asList(types))) {
            for (int element = 0; element < types.length; element++) {
                if (types[element] == type) {
                    order[count++] = element;
                }
            }
        }
        return order;
    }

    public int count() {
        return start.length - 1;
    }

    public int live(int batch) {
        return start[batch + 1] - start[batch];
    }

    public int element(int batch, int lane) {
        return order[Math.min(start[batch] + lane, start[batch + 1] - 1)];
    }

    /** Takes so many values of each element of a batch from an array over the patch's elements. */
    public void load(int batch, int length, double[] byElement, double[] inLanes, int at) {
        for (int lane = 0; lane < lanes.width(); lane++) {
            lanes.put(length, byElement, element(batch, lane) * length, inLanes, at, lane);
        }
    }

    /** The inverse of {@link #load}. */
    public void store(int batch, int length, double[] inLanes, int at, double[] byElement) {
        for (int lane = 0; lane < live(batch); lane++) {
            lanes.get(length, inLanes, at, lane, byElement, element(batch, lane) * length);
        }
    }

    /** An array over the patch's elements, laid out by batch, entry and lane. */
    public double[] inLanes(double[] byElement) {
        int length = byElement.length / order.length;
        double[] inLanes = lanes.create(count() * length);
        for (int batch = 0; batch < count(); batch++) {
            load(batch, length, byElement, inLanes, batch * length);
        }
        return inLanes;
    }

    /** The inverse of {@link #inLanes}. */
    public double[] byElement(double[] inLanes) {
        int length = inLanes.length / (count() * lanes.width());
        double[] byElement = new double[order.length * length];
        for (int batch = 0; batch < count(); batch++) {
            store(batch, length, inLanes, batch * length, byElement);
        }
        return byElement;
    }
}
