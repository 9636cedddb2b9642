package org.freematerial.response;

import java.util.function.ObjIntConsumer;
import org.freematerial.engine.ShardFunction;
import org.freematerial.engine.Shards;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Formed;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;

/** A matrix over the free unknowns that is added up from the shards' parts and the constant ones, again and again in the same memory, and its solver. */
public sealed interface SystemMatrix permits DriverMatrix, ExecutorMatrix {
    /** Holds no more unknowns than the matrix's own supports do. */
    int[] NONE_HELD = {};

    /** Starts anew, by one job on shards of the domain's patches. They must not be released while this matrix is used. */
    <S, M, R> void form(
            String job, Shards<S> shards, M message, ShardFunction<S, M, Formed<R>> former, ObjIntConsumer<R> receiver);

    /** The product with a vector that is zero in some held unknowns, where the product means nothing. */
    double[] times(int[] held, double[] x);

    /**
     * Prepares the solver, with some more unknowns held.
     *
     * @param rounded whether the matrix is nearly singular, so that rounding may have made it indefinite
     * @throws NotPositiveDefiniteException when that fails
     */
    void prepare(int[] held, Border border, boolean rounded);

    Solver solver();

    /** All of it, for the methods that need that on the driver. It is valid until the next is formed. */
    BlockMatrix whole();

    /** Another one in the same place, whose blocks couple so many load cases. */
    SystemMatrix coupling(int cases);

    /** Frees what the executors hold of it, until the next is formed. */
    void release();
}
