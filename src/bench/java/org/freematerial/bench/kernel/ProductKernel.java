package org.freematerial.bench.kernel;

import java.util.Random;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockProduct;
import org.openjdk.jmh.annotations.Benchmark;

/** The product of a {@link BoxMatrix} with a vector. */
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class ProductKernel extends Kernel {
    private BlockProduct product;
    private double[] x;
    private double[] y;

    @Override
    void prepare() {
        BlockMatrix matrix = BoxMatrix.parse(problem).build().matrix();
        product = new BlockProduct(matrix, workers);
        x = new Random(0).doubles(matrix.size()).toArray();
        y = new double[matrix.size()];
    }

    @Benchmark
    public double[] multiply() {
        product.apply(x, y);
        return y;
    }
}
