package org.freematerial.store.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.Engine;
import org.freematerial.engine.ShardFunction;
import org.freematerial.engine.Shards;
import org.freematerial.engine.Task;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.io.Storage;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints.Draft;
import org.freematerial.method.Checkpoints.Saved;
import org.freematerial.store.checkpoint.CheckpointStore.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointStoreTest {
    private static final Map<String, String> PROBLEM = Map.of("mesh", "1", "loads", "2");
    private static final Engine THREADS = new ThreadsEngine(new Workers(1));

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path out;

    private CheckpointStore open(boolean resume, Engine engine) {
        return CheckpointStore.open(out.toString(), PROBLEM, engine, new Policy(resume, OptionalInt.of(1)), notes::add);
    }

    private static Map<String, double[]> state(int iteration, int shard) {
        return Map.of("design", new double[] {iteration, shard, Math.PI, -0.0, Double.NaN}, "none", new double[0]);
    }

    private void save(int... iterations) {
        try (CheckpointStore store = open(false, THREADS)) {
            for (int iteration : iterations) {
                Draft draft = store.begin(iteration, 2);
                draft.writer().write(1, state(iteration, 1));
                draft.writer().write(0, state(iteration, 0));
                draft.commit(state(iteration, -1));
            }
        }
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> entries = Files.list(out.resolve("checkpoints"))) {
            return entries.sorted().toList();
        }
    }

    private void assertResumesFrom(int iteration) {
        try (CheckpointStore store = open(true, THREADS)) {
            Saved saved = store.latest().orElseThrow();
            assertEquals(iteration, saved.iteration());
            assertArrayEquals(
                    state(iteration, -1).get("design"), saved.driverState().get("design"));
            assertArrayEquals(
                    state(iteration, 1).get("design"), saved.reader().read(1).get("design"));
            assertArrayEquals(new double[0], saved.reader().read(0).get("none"));
        }
    }

    @Test
    void theNewestTwoAreKept() throws IOException {
        save(8, 9, 10);
        assertEquals(2, entries().size());
        assertResumesFrom(10);
    }

    @Test
    void arraysLongerThanTheBufferComeBackWhole() throws IOException {
        double[] values = IntStream.range(0, 20_001).mapToDouble(Math::sqrt).toArray();
        String path = out.resolve("file").toString();
        new StateFile(Map.of(), Map.of("a", values, "b", new double[] {1})).write(path);
        assertArrayEquals(values, StateFile.read(path).arrays().get("a"));
        assertArrayEquals(new double[] {1}, StateFile.read(path).arrays().get("b"));
    }

    @Test
    void anUncommittedOrIncompleteOneDoesNotCount() {
        save(3);
        try (CheckpointStore store = open(true, THREADS)) {
            Draft draft = store.begin(4, 2);
            draft.writer().write(0, state(4, 0));
            assertThrows(UncheckedIOException.class, () -> draft.commit(state(4, -1)));
        }
        assertResumesFrom(3);
    }

    @Test
    void anyChangedByteOrCutFallsBackToTheOneBefore() throws IOException {
        save(1, 2);
        for (String name : List.of("manifest", "shard-00001")) {
            Path file = entries().get(1).resolve(name);
            byte[] sound = Files.readAllBytes(file);
            for (int at = 0; at < sound.length; at += 3) {
                byte[] damaged = sound.clone();
                damaged[at] ^= 0x10;
                Files.write(file, damaged);
                assertResumesFrom(1);
                Files.write(file, Arrays.copyOf(sound, at));
                assertResumesFrom(1);
            }
            Files.write(file, sound);
        }
        assertTrue(notes.get(0).contains("damaged checkpoint"), notes.get(0));
    }

    @Test
    void aShardOfAnotherCheckpointIsDamage() throws IOException {
        save(1, 2);
        Path older = entries().get(0).resolve("shard-00000");
        Files.copy(older, entries().get(1).resolve("shard-00000"), StandardCopyOption.REPLACE_EXISTING);
        assertResumesFrom(1);
    }

    @Test
    void aChangedProblemIsRefusedAndLosesNothing() {
        save(5);
        Map<String, String> changed = Map.of("mesh", "1", "loads", "other");
        InputException refusal = assertThrows(
                InputException.class,
                () -> CheckpointStore.open(
                        out.toString(), changed, THREADS, new Policy(true, OptionalInt.empty()), notes::add));
        assertTrue(refusal.getMessage().contains("in its loads."), refusal.getMessage());
        assertResumesFrom(5);
    }

    @Test
    void aLaterFormatIsRefusedAndNotTakenForDamage() throws IOException {
        save(5);
        Path manifest = entries().get(0).resolve("manifest");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(manifest)).putInt(4, 2);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array(), 0, bytes.limit() - 4);
        Files.write(
                manifest,
                bytes.putInt(bytes.limit() - 4, (int) checksum.getValue()).array());
        assertTrue(assertThrows(InputException.class, () -> open(true, THREADS))
                .getMessage()
                .contains("format 2"));
    }

    @Test
    void aStoredCheckpointOfFormatOneIsRead() throws Exception {
        out = Path.of(getClass().getResource("format-1").toURI());
        assertResumesFrom(7);
    }

    @Test
    void discardingLeavesOnlyTheFilesOfOthers() throws IOException {
        save(1, 2);
        Path foreign = Files.writeString(out.resolve("checkpoints/notes.txt"), "mine");
        try (CheckpointStore store = open(true, THREADS)) {
            store.discard();
            assertEquals(List.of(foreign), entries());
            Files.delete(foreign);
            store.discard();
        }
        assertFalse(Files.exists(out.resolve("checkpoints")));
    }

    @Test
    void executorsThatShareNoDiskAreReportedBeforeTheRun() {
        try (CheckpointStore store = open(false, new OnOtherDisks())) {
            assertFalse(store.due(1));
            assertTrue(notes.get(0).contains("writes no checkpoints"), notes.get(0));
        }
        save(2);
        assertThrows(InputException.class, () -> open(true, new OnOtherDisks()));
        assertResumesFrom(2);
    }

    @Test
    void checkpointsByTimeCostUnderOneFortieth() {
        long second = 1_000_000_000;
        AtomicLong now = new AtomicLong();
        CheckpointSchedule schedule = new CheckpointSchedule(OptionalInt.empty(), now::get);
        long spent = 0;
        for (int iteration = 1; iteration <= 1000; iteration++) {
            now.addAndGet(3 * second);
            if (schedule.due(iteration)) {
                schedule.begin();
                now.addAndGet(second);
                schedule.end();
                spent += second;
            }
        }
        assertTrue(now.get() / 50 < spent && spent < now.get() / 40, spent + " of " + now);
    }

    /** Its tasks do not find the folder that they are given. */
    private static final class OnOtherDisks implements Engine {
        @Override
        public <I, R> void runEach(String job, List<I> inputs, Task<I, R> task, ObjIntConsumer<R> receiver) {
            try {
                Storage.delete(inputs.get(0).toString());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            THREADS.runEach(job, inputs, task, receiver);
        }

        @Override
        public <I, M, S> Shards<S> create(List<I> seeds, M message, ShardFunction<I, M, S> build) {
            return THREADS.create(seeds, message, build);
        }

        @Override
        public boolean distributed() {
            return true;
        }

        @Override
        public int slots() {
            return 2;
        }

        @Override
        public String name() {
            return "spark";
        }

        @Override
        public void close() {}
    }
}
