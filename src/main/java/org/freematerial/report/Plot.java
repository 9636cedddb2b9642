package org.freematerial.report;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.freematerial.geometry.Vec;

/**
 * One thing that the viewer can show.
 *
 * @param quantity the label of the tab that it is under
 * @param loadCase {@link #ANY_CASE} when it belongs to none
 * @param layer {@link Amounts#ALL_LAYERS} when it stands for all, or there is only one
 */
record Plot(String quantity, int loadCase, int layer, String caption, Scale scale, Content content) {
    static final int ANY_CASE = -1;

    /** Where the colours come from. */
    sealed interface Content {}

    record Amount() implements Content {}

    /** Strokes along the material's principal directions, in the colours of the amount. */
    record Directions() implements Content {}

    record OfElements(IntToDoubleFunction value) implements Content {}

    record OfNodes(IntToDoubleFunction value) implements Content {}

    /** A motion of the nodes, which deforms the model and colours it by its length. */
    record Shape(IntFunction<Vec> motion) implements Content {}
}
