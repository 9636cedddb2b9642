package org.freematerial.solve.linear;

/**
 * The few dense rows and columns around the sparse matrix H in the saddle-point system
 *
 * <pre>
 * [ H   C ] [ x ]   [ r ]
 * [ C'  K ] [ y ] = [ g ]
 * </pre>
 *
 * K is symmetric and invertible, and H - C K^-1 C' is positive definite.
 *
 * @param columns those of C
 * @param corner K, by rows
 */
public record Border(double[][] columns, double[] corner) {
    public static final Border NONE = new Border(new double[0][], new double[0]);

    public int width() {
        return columns.length;
    }
}
