package org.freematerial.method.newton;

import org.freematerial.engine.Shards;

/**
 * A direction in the shards.
 *
 * @param changes the nodal du of each load case; none where no limit depends on it
 * @param slope the derivative of the merit function along it
 * @param longest the step that every cell allows, at most 1
 */
record Line(Shards<Move> moves, double[][] changes, double slope, double longest) {
    private record FromSolution(Request request, SaddleSystem.Solved solved) {}

    private record FromStep(Request request, Tangent step) {}

    static Line of(String job, Shards<Condensation> shards, Request request, SaddleSystem.Solved solved) {
        return measured(
                job,
                shards.derive(
                        new FromSolution(request, solved),
                        (shard, from) -> Move.of(
                                shard.candidate(),
                                from.request,
                                shard.zetas(from.solved.solution()),
                                from.solved.changes())),
                solved.changes(),
                solved.slope());
    }

    static Line of(String job, Shards<Condensation> shards, Request request, Refinement.Result refined) {
        return measured(
                job,
                shards.derive(
                        new FromStep(request, refined.step()),
                        (shard, from) -> Move.of(
                                shard.candidate(), from.request, shard.own(from.step.cells()), from.step.nodes())),
                refined.step().nodes(),
                refined.slope());
    }

    private static Line measured(String job, Shards<Move> moves, double[][] changes, double slope) {
        double[] longest = {1};
        moves.collect(
                job + ": step",
                true,
                (move, unused) -> move.commonLength(),
                (own, index) -> longest[0] = Math.min(longest[0], own));
        return new Line(moves, changes, slope, longest[0]);
    }
}
