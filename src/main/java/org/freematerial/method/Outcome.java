package org.freematerial.method;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.freematerial.design.Certificate;
import org.freematerial.design.Field;
import org.freematerial.response.Evaluation;

/**
 * How a method ended.
 *
 * @param message why it stopped short; otherwise empty
 * @param best its best design
 * @param gap absent when that design is not known to be admissible, or the problem is not convex
 * @param figures what the method or a limit adds to the summary
 * @param fields what they add to the mesh
 */
public record Outcome(
        Status status,
        String message,
        Evaluation best,
        Certificate.Bound bound,
        OptionalDouble gap,
        int iterations,
        long krylovIterations,
        String linearSolver,
        Map<String, Double> figures,
        List<Field> fields) {}
