package org.freematerial.method.interior;

import org.freematerial.design.cell.Steps;
import org.freematerial.method.Setup;
import org.freematerial.problem.Variant;
import org.freematerial.response.Equilibrium;

/**
 * The formulations (3), (5) and (8) of Weldeyesus (2014, chapter 5). They share their optimality conditions, and so the
 * Newton system. They differ in how the displacements follow a step.
 */
interface StepRule {
    static StepRule of(Variant variant) {
        return switch (variant.formulation()) {
            case SAND -> new Simultaneous();
            case NESTED -> new Nested();
            case DUAL -> new Dual();
        };
    }

    /** The steps to take, of the longest that stay inside. The displacements move with the duals. */
    default Steps steps(Steps longest) {
        return longest.common(1);
    }

    /** How far a step may go towards the boundary of a cone. */
    default double fractionToBoundary() {
        return 0.95;
    }

    /**
     * The share of each shard's cells that do not limit a step, and take a shorter one of their own. A few cells would otherwise halve
     * every step of a large mesh. What they miss of the equations is a residual that the next step takes up.
     */
    default double outliers() {
        return 0;
    }

    /** The fraction of its equilibrium displacements that a start takes, where the optimum is expected at this one. */
    default double startFraction(double expected) {
        return expected;
    }

    /** The share of the usual error that an iterative solve of the Newton system may leave. */
    default double strictness() {
        return 1;
    }

    /** Completes a step, to a relative error in energy. */
    default void settle(Position position, Bracket bracket, Setup setup, String job, double accuracy) {}

    /** Equilibrium is a constraint, bilinear in design and displacements, which one common step length serves best. */
    record Simultaneous() implements StepRule {
        /** More saves few iterations, and lets the bounds lag behind the complementarity. */
        @Override
        public double outliers() {
            return 0.02;
        }
    }

    /** Equilibrium holds at every iterate, at the cost of one more solve. */
    record Nested() implements StepRule {
        /** The thesis's value. After longer steps, exact displacements are far from those of the step. */
        @Override
        public double fractionToBoundary() {
            return 0.9;
        }

        @Override
        public double startFraction(double expected) {
            return 1;
        }

        /** Exact displacements magnify what a solve has left, where the material is nearly singular. */
        @Override
        public double strictness() {
            return 1e-3;
        }

        @Override
        public void settle(Position position, Bracket bracket, Setup setup, String job, double accuracy) {
            // Exact strains are erratic where the material is nearly singular, so those of the step prove more.
            bracket.prove(position, job);
            Equilibrium.Response response = new Equilibrium(
                            setup.domain(), setup.stiffness(), job + ": equilibrium", position.shards)
                    .solve(position.displacements, accuracy);
            position.displacements = response.displacements();
            position.krylovIterations += response.iterations();
        }
    }

    /** The displacements and the duals are the unknowns, and the design takes its own step as their multiplier. */
    record Dual() implements StepRule {
        @Override
        public Steps steps(Steps longest) {
            return longest;
        }
    }
}
