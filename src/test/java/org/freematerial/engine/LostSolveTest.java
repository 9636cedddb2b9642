package org.freematerial.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.freematerial.Datasets;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.optimize.Optimizer;
import org.freematerial.problem.Problem;
import org.junit.jupiter.api.Test;

/** Mishaps inside a Krylov solve whose matrix is on the executors. */
class LostSolveTest {

    /** An engine that has a mishap before one job of each of some names. */
    private record Unlucky(Engine plain, Set<String> jobs, BiConsumer<Shards<?>, Runnable> mishap) implements Engine {
        @Override
        public String name() {
            return plain.name();
        }

        @Override
        public boolean distributed() {
            return plain.distributed();
        }

        @Override
        public int slots() {
            return plain.slots();
        }

        @Override
        public Engine bundled() {
            return new Unlucky(plain.bundled(), jobs, mishap);
        }

        @Override
        public <I, M, S> Shards<S> create(List<I> seeds, M message, ShardFunction<I, M, S> build) {
            return new Watched<>(this, plain.create(seeds, message, build));
        }

        @Override
        public <I, R> void runEach(String job, List<I> inputs, Task<I, R> task, ObjIntConsumer<R> receiver) {
            plain.runEach(job, inputs, task, receiver);
        }

        @Override
        public void close() {
            plain.close();
        }
    }

    private record Watched<S>(Unlucky engine, Shards<S> plain) implements Shards<S> {
        @Override
        public <M, T> Shards<T> derive(M message, ShardFunction<S, M, T> step) {
            return new Watched<>(engine, plain.derive(message, step));
        }

        @Override
        public <M, R> void collect(String job, M message, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver) {
            plain.collect(job, message, query, receiver);
        }

        @Override
        public <M, R> void collectEach(
                String job, List<M> messages, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver) {
            if (engine.jobs.remove(job)) {
                engine.mishap.accept(plain, () -> plain.collectEach(job, messages, query, (reply, shard) -> {}));
            }
            plain.collectEach(job, messages, query, receiver);
        }

        @Override
        public void release() {
            plain.release();
        }
    }

    private static Solution solve(Engine engine) {
        Problem problem = Datasets.problem(
                "michell-3d", "mesh.box.cells=[4,8,16]", "solver={placement: executors, maxIterations: 3}");
        return Optimizer.solve(problem, new Session(engine, Workers.ONE, Checkpoints.NONE, row -> {}));
    }

    private static void assertUnharmed(Engine plain, List<String> jobs, BiConsumer<Shards<?>, Runnable> mishap) {
        try (Unlucky engine = new Unlucky(plain, new HashSet<>(jobs), mishap)) {
            Solution expected = solve(new ThreadsEngine(Workers.ONE)), actual = solve(engine);
            assertTrue(engine.jobs.isEmpty(), engine.jobs::toString);
            assertArrayEquals(expected.design().elasticity(), actual.design().elasticity());
            assertEquals(expected.lowerBound(), actual.lowerBound());
            assertEquals(expected.krylovIterations(), actual.krylovIterations());
        }
    }

    @Test
    void tasksThatRunTwiceChangeNothing() {
        assertUnharmed(
                new ThreadsEngine(Workers.ONE),
                Stream.of(
                                "",
                                ": seam",
                                ": coarse matrix",
                                ": metric",
                                ": forward sweep",
                                ": inner products",
                                ": solution")
                        .map(step -> "iteration 1: linearize" + step)
                        .toList(),
                (shards, job) -> job.run());
    }

    @Test
    void aKilledExecutorChangesNothing() {
        assertUnharmed(
                SparkEngine.start("local-cluster[2,1,1024]", "test"),
                List.of("iteration 2: linearize: backward sweep"),
                (shards, job) -> {
                    List<Long> ids = new ArrayList<>();
                    shards.collect(
                            "processes",
                            "",
                            (shard, none) -> ProcessHandle.current().pid(),
                            (id, shard) -> ids.add(id));
                    ProcessHandle executor = ProcessHandle.of(ids.get(0)).orElseThrow();
                    executor.destroyForcibly();
                    executor.onExit().join();
                });
    }
}
