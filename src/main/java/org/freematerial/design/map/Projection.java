package org.freematerial.design.map;

/**
 * A smooth step from 0 to 1, after Wang, Lazarov and Sigmund (2011):
 *
 * <pre>
 * (tanh(b h) + tanh(b (x - h))) / (tanh(b h) + tanh(b (1 - h)))
 * </pre>
 *
 * @param slope b
 * @param threshold h; above a half, the step erodes the design
 */
public record Projection(double slope, double threshold) implements DesignMap {
    @Override
    public Image at(double[] variables) {
        double below = Math.tanh(slope * threshold);
        double range = below + Math.tanh(slope * (1 - threshold));
        double[] values = new double[variables.length];
        double[] slopes = new double[variables.length];
        for (int i = 0; i < values.length; i++) {
            double step = 1 - 2 / (1 + Math.exp(2 * slope * (variables[i] - threshold)));
            values[i] = Math.min(1, Math.max(0, (below + step) / range));
            slopes[i] = slope * (1 - step * step) / range;
        }
        return new Image(values, gradient -> {
            double[] result = new double[gradient.length];
            for (int i = 0; i < result.length; i++) {
                result[i] = slopes[i] * gradient[i];
            }
            return result;
        });
    }
}
