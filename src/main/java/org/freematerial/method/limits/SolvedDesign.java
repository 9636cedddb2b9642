package org.freematerial.method.limits;

import java.util.List;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Workshop;
import org.freematerial.response.Deformation;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;
import org.freematerial.response.StressRule;
import org.freematerial.response.StressSurvey;

/** A design on the driver with its equilibrium, solved afresh and accurately. It is valid until the next one is made. */
final class SolvedDesign {
    final Shards<FilledPatch> shards;
    final Equilibrium.Response response;
    private final Workshop workshop;
    private final Equilibrium equilibrium;

    SolvedDesign(Workshop workshop, List<FilledPatch> design, double[] guess) {
        this.workshop = workshop;
        shards = new ThreadsEngine(workshop.session().workers()).create(design, true, (filled, unused) -> filled);
        equilibrium = new Equilibrium(workshop.domain(), workshop.stiffness(), "review: stiffness", shards);
        response =
                guess.length == 0 ? equilibrium.solveSound(Review.ACCURACY) : equilibrium.solve(guess, Review.ACCURACY);
    }

    StressSurvey stresses(StressRule rule) {
        return StressSurvey.of(
                workshop.domain(),
                "stresses",
                shards,
                new Deformation(rule, workshop.domain().expandEach(response.displacements())));
    }

    Review review(StressRule rule) {
        return new Review(workshop, rule, shards, equilibrium, response);
    }

    Evaluation evaluation() {
        return new Evaluation(workshop.domain(), "design", shards, response);
    }
}
