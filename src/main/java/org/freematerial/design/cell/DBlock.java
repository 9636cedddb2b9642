package org.freematerial.design.cell;

/**
 * How the bounds of a cell tie its cones to its material, and the block D of the Newton system that follows
 * (Weldeyesus 2014, chapter 5, equation 33).
 *
 * <p>A change of material is written G x G', in a basis G that the block chooses, with x as a vector. It changes the
 * scaled X of the cones by L x, and then D = L' L. In that basis a factor M of D^-1 = M M' has a closed form, so D is
 * never formed or factored.
 */
interface DBlock {
    Cones cones();

    /**
     * Writes the X and Z of each cone for an isotropic material, with duals that are feasible for it and near the central
     * path. These arrays have one lane.
     *
     * @param moment the cell's S
     * @param price of the cell's amount
     * @param margin what the duals exceed S by, at least
     */
    void start(double amount, double[] moment, double price, double margin, double mu, double[] x, double[] z);

    /** Writes the X of each cone for a material. These arrays have one lane. */
    void slacks(double[] material, double[] x);

    /** Writes the material of a state. */
    void material(double[] state, int at, double[] matrix, int to);

    /** Turns to a cell, for all that follows. A block may add the damping to the curvature of its amount. */
    void select(double[] state, int at, double[] damping);

    /** G', block by block. */
    double[] basis();

    /** The gradient of the amount in x, which is svec(G' G). */
    double[] amountGradient();

    /** x = M x. M is symmetric. */
    default void half(double[] x, int at) {
        half(1, 0, x, at);
    }

    /** The same for some rows, which are a stride apart. */
    void half(int rows, int stride, double[] x, int at);

    /** Writes L x, a matrix for each cone. */
    void push(double[] x, double[] matrices, int at);

    /** x += factor L' matrices. */
    void pull(double factor, double[] matrices, int at, double[] x, int to);
}
