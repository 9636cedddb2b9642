package org.freematerial.fem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A sparse linear function of unknowns. An unknown may appear more than once. */
public final class Form {
    private int[] unknowns = new int[4];
    private double[] coefficients = new double[4];
    private int size;

    Form() {}

    /** The sum of multiples of those unknowns that are not negative. */
    public static Form of(int[] unknowns, double[] coefficients) {
        Form form = new Form();
        for (int k = 0; k < unknowns.length; k++) {
            form.add(unknowns[k], coefficients[k]);
        }
        return form;
    }

    /** Adds a term, unless its coefficient is zero or its unknown is absent (negative). */
    Form add(int unknown, double coefficient) {
        if (unknown >= 0 && coefficient != 0) {
            if (size == unknowns.length) {
                unknowns = Arrays.copyOf(unknowns, 2 * size);
                coefficients = Arrays.copyOf(coefficients, 2 * size);
            }
            unknowns[size] = unknown;
            coefficients[size++] = coefficient;
        }
        return this;
    }

    Form add(double factor, Form other) {
        for (int k = 0; k < other.size; k++) {
            add(other.unknowns[k], factor * other.coefficients[k]);
        }
        return this;
    }

    /** The same with each unknown once, where it first appears. */
    Form merged() {
        Map<Integer, Double> sums = new LinkedHashMap<>();
        for (int k = 0; k < size; k++) {
            sums.merge(unknowns[k], coefficients[k], Double::sum);
        }
        Form merged = new Form();
        sums.forEach(merged::add);
        return merged;
    }

    public int size() {
        return size;
    }

    public int unknown(int term) {
        return unknowns[term];
    }

    public double coefficient(int term) {
        return coefficients[term];
    }

    /** Its value. */
    double of(double[] values) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += coefficients[k] * values[unknowns[k]];
        }
        return sum;
    }

    /** Adds a multiple of its coefficients to a vector. */
    void addTo(double factor, double[] vector) {
        for (int k = 0; k < size; k++) {
            vector[unknowns[k]] += factor * coefficients[k];
        }
    }
}
