package org.freematerial.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What every engine does. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EngineContract<E extends Engine> {
    record Counter(int[] constant, long value) {}

    E engine;

    abstract E start();

    @BeforeAll
    void open() {
        engine = start();
    }

    @AfterAll
    void close() {
        engine.close();
    }

    Shards<Counter> counters(int count) {
        List<Integer> seeds = IntStream.range(0, count).boxed().toList();
        return engine.create(seeds, 10, (seed, factor) -> new Counter(new int[] {seed}, (long) factor * seed));
    }

    static Shards<Counter> plus(Shards<Counter> shards, long amount) {
        return shards.derive(amount, (counter, sent) -> new Counter(counter.constant(), counter.value() + sent));
    }

    static List<Long> values(Shards<Counter> shards) {
        List<Long> values = new ArrayList<>();
        shards.collect("values", "", (counter, none) -> counter.value(), (value, shard) -> {
            assertEquals(values.size(), shard);
            values.add(value);
        });
        return values;
    }

    /** Takes steps of 1 as the optimizer does, releasing each generation once the next is collected. */
    static Shards<Counter> afterSteps(Shards<Counter> start, int steps) {
        Shards<Counter> shards = start;
        for (int step = 0; step < steps; step++) {
            Shards<Counter> next = plus(shards, 1);
            values(next);
            shards.release();
            shards = next;
        }
        return shards;
    }

    @Test
    void repliesComeInShardOrder() {
        Shards<Counter> shards = counters(67);
        assertEquals(IntStream.range(0, 67).mapToObj(i -> 10L * i).toList(), values(shards));
        shards.release();
    }

    @Test
    void eachShardOfABundleGetsItsOwnMessageOfAnyLength() {
        List<Integer> seeds = IntStream.range(0, 40).boxed().toList();
        Shards<Integer> shards = engine.bundled().create(seeds, true, (seed, unused) -> seed);
        List<Integer> sums = new ArrayList<>();
        shards.collectEach(
                "lengths",
                seeds.stream()
                        .map(seed -> new double[seed == 0 ? 200_000 : seed])
                        .toList(),
                (seed, sent) -> seed + sent.length,
                (sum, shard) -> sums.add(sum));
        assertEquals(seeds.stream().map(seed -> seed == 0 ? 200_000 : 2 * seed).toList(), sums);
        shards.release();
    }

    @Test
    void noShardsGiveNoReplies() {
        Shards<Counter> none = counters(0);
        assertEquals(List.of(), values(none));
        none.release();
    }

    @Test
    void derivedShardsOutliveTheirParents() {
        Shards<Counter> shards = afterSteps(counters(3), 4);
        assertEquals(List.of(4L, 14L, 24L), values(shards));
        shards.release();
        assertThrows(IllegalStateException.class, () -> values(shards));
    }

    @Test
    void shardsCanBranchAndNeedNoJobOfTheirOwn() {
        Shards<Counter> root = counters(2);
        Shards<Counter> trunk = plus(root, 1);
        Shards<Counter> rejected = plus(trunk, 100);
        assertEquals(List.of(101L, 111L), values(rejected));
        rejected.release();
        root.release();
        Shards<Counter> accepted = plus(trunk, 5);
        assertEquals(List.of(6L, 16L), values(accepted));
        assertEquals(List.of(1L, 11L), values(trunk));
        trunk.release();
        accepted.release();
    }

    @Test
    void failuresOfShardsAndReceiversReachTheCallerAsTheyAre() {
        Shards<Counter> shards = counters(1);
        ShardFunction<Counter, String, Long> failing = (counter, cause) -> {
            throw new InputException(Origin.UNKNOWN, cause, "Mend it");
        };
        InputException thrown = assertThrows(
                InputException.class, () -> shards.collect("fail", "broken", failing, (reply, shard) -> {}));
        assertEquals("broken. Mend it.", thrown.getMessage());
        assertThrows(
                ArithmeticException.class,
                () -> shards.collect("fail", "", (counter, none) -> 1, (reply, shard) -> {
                    throw new ArithmeticException();
                }));
        assertEquals(List.of(0L), values(shards));
        shards.release();
    }

    @Test
    void everyTaskReportsOnce() {
        int[] lengths = new int[3];
        engine.runEach(
                "lengths", List.of("a", "bbb", "cc"), String::length, (length, index) -> lengths[index] += length);
        assertArrayEquals(new int[] {1, 3, 2}, lengths);
    }
}
