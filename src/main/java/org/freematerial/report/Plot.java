package org.freematerial.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.freematerial.linalg.Vec;

/**
 * One thing that the viewer can show.
 *
 * @param quantity the label of the tab that it is under
 * @param loadCase an index, {@link #ANY_CASE} when it belongs to none, or {@link #ENVELOPE}
 */
record Plot(String quantity, int loadCase, Variant variant, String caption, Scale scale, Content content) {
    static final int ANY_CASE = -1;

    /** The largest value of all load cases, at each place. */
    static final int ENVELOPE = -2;

    /**
     * What tells apart the plots of one quantity and load case: a layer, a mode or a ply.
     *
     * @param title of the list that it is chosen from
     * @param layer whose amount the threshold applies to
     */
    record Variant(String title, String label, int layer) {
        static final Variant ONLY = new Variant("", "", AmountScale.ALL_LAYERS);
    }

    /** Where the colours come from. */
    sealed interface Content {}

    record Amount() implements Content {}

    /** Strokes along the material's principal directions, in the colours of the amount. */
    record Directions() implements Content {}

    /** @param ofMembers one value for each, or none */
    record OfElements(IntToDoubleFunction value, double[] ofMembers) implements Content {
        OfElements(IntToDoubleFunction value) {
            this(value, new double[0]);
        }
    }

    record OfNodes(IntToDoubleFunction value) implements Content {}

    /** A colour for each of a few named kinds of element. Kind 0 is the background. */
    record Kinds(IntUnaryOperator ofElement, List<String> names) implements Content {}

    /** A motion of the nodes, which deforms the model and colours it by its length. */
    record Shape(IntFunction<Vec> motion) implements Content {}
}
