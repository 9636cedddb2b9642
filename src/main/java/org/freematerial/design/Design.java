package org.freematerial.design;

import java.util.stream.IntStream;

/**
 * The material of every element, in the mesh's order. A cell is one layer of one element: cell {@code element * layers
 * + layer}. Tensors are in Mandel notation, as upper triangles by rows; a shell's are in the element's frame.
 *
 * @param layers 1, except in shells
 * @param elasticity 6 or 21 entries a cell
 * @param shear the transverse shear tensor of a shell, 3 entries a cell; otherwise empty
 * @param amount one a cell
 * @param passive for each element, whether it keeps its own material
 */
public record Design(int layers, double[] elasticity, double[] shear, double[] amount, boolean[] passive) {
    /** The order of an elasticity tensor: 3 or 6. */
    public int tensorSize() {
        return elasticity.length == 6L * amount.length ? 3 : 6;
    }

    /** The sum of volume times amount over the cells that are not passive, for the volumes of the elements. */
    public double volume(double[] volumes) {
        return IntStream.range(0, amount.length)
                .filter(cell -> !passive[cell / layers])
                .mapToDouble(cell -> volumes[cell / layers] * amount[cell])
                .sum();
    }
}
