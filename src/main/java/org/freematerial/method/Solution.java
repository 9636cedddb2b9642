package org.freematerial.method;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.freematerial.design.Design;
import org.freematerial.design.Field;
import org.freematerial.response.CaseResponse;

/**
 * A design and all that is known of it.
 *
 * @param message why a run stopped short or is infeasible; otherwise empty
 * @param compliance of this design, from an accurate solve: the weighted sum, or the worst case
 * @param volumeFraction absent after an analysis
 * @param lowerBound on the objective, which is the compliance or the volume fraction
 * @param gap the objective less its lower bound, over the objective
 * @param uniformCompliance of the model's own material, spread uniformly at the same budget, where it has one
 * @param dofs the free ones of a load case
 * @param seconds by phase
 * @param figures what the method or a constraint adds to the summary
 * @param fields what the method or a constraint adds to the mesh
 */
public record Solution(
        Status status,
        String message,
        Design design,
        List<CaseResponse> cases,
        double compliance,
        OptionalDouble volumeFraction,
        OptionalDouble lowerBound,
        OptionalDouble gap,
        OptionalDouble uniformCompliance,
        int iterations,
        long krylovIterations,
        int dofs,
        String linearSolver,
        Map<String, Double> seconds,
        Map<String, Double> figures,
        List<Field> fields) {}
