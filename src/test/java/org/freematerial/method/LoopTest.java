package org.freematerial.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.linalg.Workers;
import org.junit.jupiter.api.Test;

class LoopTest {
    private final List<Iteration> log = new ArrayList<>();
    private final List<Checkpoints.Saved> written = new ArrayList<>();
    private int assessments;

    /** Goes through designs that are given as an objective and a violation each, and ends on the last. */
    private final class Script implements Method {
        private final double[] designs;
        private final Status end;
        private int at;

        Script(Status end, double... designs) {
            this.designs = designs;
            this.end = end;
        }

        @Override
        public void start(Optional<Checkpoints.Saved> saved) {
            at = saved.map(checkpoint -> (int) Checkpoints.array(checkpoint.driverState(), "at")[0])
                    .orElse(0);
        }

        @Override
        public Assessment assess(String job, boolean last) {
            assessments++;
            return new Assessment(
                    designs[at],
                    designs[at],
                    designs[at + 1],
                    0,
                    1,
                    0,
                    at + 2 == designs.length ? Optional.of(end) : Optional.empty());
        }

        @Override
        public double step(String job) {
            at += 2;
            return 1;
        }

        @Override
        public double[] design() {
            return new double[] {designs[at]};
        }

        @Override
        public void save(Checkpoints to, int iteration) {
            to.begin(iteration, 0).commit(Map.of("at", new double[] {at}));
        }
    }

    private Loop loop(Optional<Checkpoints.Saved> resumed) {
        Checkpoints checkpoints = new Checkpoints() {
            @Override
            public Optional<Saved> latest() {
                return resumed;
            }

            @Override
            public boolean due(int iteration) {
                return true;
            }

            @Override
            public Draft begin(int iteration, int shards) {
                return new Draft() {
                    @Override
                    public ShardWriter writer() {
                        return (shard, state) -> {};
                    }

                    @Override
                    public Saved commit(Map<String, double[]> state) {
                        written.add(new Saved(iteration, state, shard -> Map.of()));
                        return written.get(written.size() - 1);
                    }
                };
            }
        };
        Workers workers = new Workers(1);
        return new Loop(new Session(new ThreadsEngine(workers), workers, checkpoints, log::add), new Stopwatch());
    }

    @Test
    void theBestDesignWithinTheLimitsIsKeptAndRefutesInfeasibility() {
        Loop.Ending ending = loop(Optional.empty())
                .run("one", new Script(Status.INFEASIBLE, 1, 0.5, 9, -1, 7, 0, 8, -1, 2, 0.1), 99);
        assertEquals(Status.STALLED, ending.status());
        assertArrayEquals(new double[] {7}, ending.design());
        assertEquals(
                List.of(Double.NaN, 9.0, 7.0, 8.0, Double.NaN),
                log.stream().map(Iteration::upperBound).toList());
    }

    @Test
    void withoutSuchADesignTheNearestIsKept() {
        Loop.Ending ending =
                loop(Optional.empty()).run("one", new Script(Status.OPTIMAL, 1, 0.5, 3, 0.2, 2, 0.3, 5, 0), 2);
        assertEquals(Status.ITERATION_LIMIT, ending.status());
        assertArrayEquals(new double[] {3}, ending.design());
    }

    private Loop.Ending twoPhases(Loop loop) {
        Loop.Ending first = Loop.Ending.of(loop.once(
                "first",
                () -> loop.run("first", new Script(Status.OPTIMAL, 6, 0, 5, 0, 4, 0), 99)
                        .arrays()));
        return loop.run("second", new Script(Status.STALLED, first.design()[0], 0, 5, 0, 3, 1, 6, 0), 99);
    }

    @Test
    void aRunResumesInEveryPhaseWithItsBestDesignAndRepeatsNothing() {
        twoPhases(loop(Optional.empty()));
        assertEquals(
                List.of(1, 2, 4, 5, 6),
                written.stream().map(Checkpoints.Saved::iteration).toList());
        for (Checkpoints.Saved saved : List.copyOf(written)) {
            log.clear();
            assessments = 0;
            Loop.Ending ending = twoPhases(loop(Optional.of(saved)));
            assertArrayEquals(new double[] {4}, ending.design());
            assertEquals(
                    IntStream.rangeClosed(saved.iteration(), 6).boxed().toList(),
                    log.stream().map(Iteration::number).toList());
            assertEquals(log.size(), assessments);
        }
    }
}
