package org.freematerial.linalg;

import java.util.stream.IntStream;

/**
 * What the unknowns of a block matrix mean, for orderings and coarse spaces. A block row is a node. Unknown
 * {@code (row * cases + loadCase) * components + component} is one displacement in one load case.
 *
 * @param components 2 in a plane, 3 in a solid, 6 in a shell
 * @param coordinates three for each row
 * @param fixed for each unknown, whether it is held at zero; its row and column then have only a positive diagonal
 * @param gridIndex three integer coordinates for each row when the rows lie on a regular grid (perhaps with holes) and
 *     have the global axes; otherwise empty
 * @param edgeEnds two for each row: the ends of the edge that it is the middle of, or -1; empty without such rows
 * @param rigidMotions for each row, a matrix of components by 3 (in a plane) or 6 entries, by rows: the values of its
 *     unknowns in each rigid motion. Empty when they follow from the coordinates, as they do without local axes or
 *     links
 */
public record NodeLayout(
        int components,
        int cases,
        double[] coordinates,
        boolean[] fixed,
        int[] gridIndex,
        int[] edgeEnds,
        double[] rigidMotions) {
    public int blockSize() {
        return components * cases;
    }

    public int rows() {
        return fixed.length / blockSize();
    }

    /** The positions of the fixed unknowns. */
    public IntStream fixedUnknowns() {
        return IntStream.range(0, fixed.length).filter(unknown -> fixed[unknown]);
    }
}
