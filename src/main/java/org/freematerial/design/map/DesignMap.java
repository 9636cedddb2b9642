package org.freematerial.design.map;

import java.util.function.UnaryOperator;

/** A smooth map from variables to material. Maps compose, and none changes its argument. */
@FunctionalInterface
public interface DesignMap {
    /**
     * The map at one point.
     *
     * @param transpose turns a gradient by the values into one by the variables, as a new array
     */
    record Image(double[] values, UnaryOperator<double[]> transpose) {
        /** These values, put through a further map. */
        public Image then(DesignMap next) {
            Image image = next.at(values);
            return new Image(image.values, gradient -> transpose.apply(image.transpose.apply(gradient)));
        }
    }

    Image at(double[] variables);

    default DesignMap then(DesignMap next) {
        return variables -> at(variables).then(next);
    }

    /** Sets the entries of one set to 1, and those of another to 0. */
    static DesignMap pin(boolean[] ones, boolean[] zeros) {
        return variables -> new Image(pinned(variables, ones, zeros, 1), gradient -> pinned(gradient, ones, zeros, 0));
    }

    private static double[] pinned(double[] values, boolean[] ones, boolean[] zeros, double one) {
        double[] result = new double[values.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = ones[i] ? one : zeros[i] ? 0 : values[i];
        }
        return result;
    }
}
