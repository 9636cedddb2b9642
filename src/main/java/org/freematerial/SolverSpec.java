package org.freematerial;

import org.freematerial.store.problem.SolverKeys;
import org.freematerial.store.yaml.KeyValues;

/** How a {@link Spec} is solved. Each method sets the key of its name under a problem file's {@code solver}. */
public final class SolverSpec {
    final KeyValues fields;

    private SolverSpec(KeyValues fields) {
        this.fields = fields;
    }

    /** With every default. */
    public SolverSpec() {
        this(KeyValues.empty());
    }

    /** The proven relative gap, or the KKT error, at which a run ends. */
    public SolverSpec tolerance(Number value) {
        return new SolverSpec(fields.number(SolverKeys.TOLERANCE, value));
    }

    /** After these, a run stops short. */
    public SolverSpec maxIterations(int value) {
        return new SolverSpec(fields.number(SolverKeys.MAX_ITERATIONS, value));
    }

    /** The linear solver. */
    public SolverSpec linear(String choice) {
        return new SolverSpec(fields.word(SolverKeys.LINEAR, choice));
    }

    /** Where the matrix and the Krylov vectors are. */
    public SolverSpec placement(String choice) {
        return new SolverSpec(fields.word(SolverKeys.PLACEMENT, choice));
    }

    /** The optimization method. */
    public SolverSpec method(String choice) {
        return new SolverSpec(fields.word(SolverKeys.METHOD, choice));
    }

    /** Of the interior point method. */
    public SolverSpec formulation(String choice) {
        return new SolverSpec(fields.word(SolverKeys.FORMULATION, choice));
    }

    /** Its search direction. */
    public SolverSpec direction(String choice) {
        return new SolverSpec(fields.word(SolverKeys.DIRECTION, choice));
    }

    /** The rule that lowers its barrier parameter. */
    public SolverSpec barrier(String choice) {
        return new SolverSpec(fields.word(SolverKeys.BARRIER, choice));
    }

    /** The factor of the proportional and geometric rules. */
    public SolverSpec centering(Number value) {
        return new SolverSpec(fields.number(SolverKeys.CENTERING, value));
    }

    /** Whether those rules backtrack. */
    public SolverSpec lineSearch(String choice) {
        return new SolverSpec(fields.word(SolverKeys.LINE_SEARCH, choice));
    }

    /** Of sequential-convex. */
    public SolverSpec stressTreatment(String choice) {
        return new SolverSpec(fields.word(SolverKeys.TREATMENT, choice));
    }

    /** The unknowns of full-space-barrier. */
    public SolverSpec thickness(String choice) {
        return new SolverSpec(fields.word(SolverKeys.THICKNESS, choice));
    }

    /** The parameter of its matrix aggregate. */
    public SolverSpec aggregation(Number value) {
        return new SolverSpec(fields.number(SolverKeys.AGGREGATION, value));
    }

    /** That of its Newton system. */
    public SolverSpec preconditioner(String choice) {
        return new SolverSpec(fields.word(SolverKeys.PRECONDITIONER, choice));
    }

    /** The inner solver of augmented-lagrangian. */
    public SolverSpec inner(String choice) {
        return new SolverSpec(fields.word(SolverKeys.INNER, choice));
    }
}
