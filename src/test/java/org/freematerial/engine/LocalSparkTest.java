package org.freematerial.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.TaskContext;
import org.apache.spark.serializer.SerializerInstance;
import org.freematerial.diagnostics.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

class LocalSparkTest extends EngineContract<SparkEngine> {
    private record Values(
            TimeUnit unit, List<Object> list, Map<String, Set<Integer>> map, Optional<String> some, Object none) {}

    private record Sharing(double[][] operators, Counter first, Counter second) {}

    @Override
    SparkEngine start() {
        return SparkEngine.start("local[2]", "test");
    }

    private <T> T throughKryo(T value) {
        SerializerInstance kryo = engine.context().env().serializer().newInstance();
        ClassTag<Cargo> tag = ClassTag$.MODULE$.apply(Cargo.class);
        return Cargo.typed(
                kryo.deserialize(kryo.serialize(new Cargo(value), tag), tag).content());
    }

    @Test
    void recordsNeedNoRegistration() {
        Values values = new Values(
                TimeUnit.DAYS,
                List.of(1, 2.5, "ü", true, List.of()),
                Map.of("a", Set.of(1, 2)),
                Optional.of("x"),
                null);
        assertEquals(values, throughKryo(values));
    }

    @Test
    void whatIsSharedStaysShared() {
        double[] operator = {1, Double.MIN_VALUE, Double.NaN};
        Counter counter = new Counter(new int[] {7}, 8);
        Sharing copy = throughKryo(new Sharing(new double[][] {operator, operator}, counter, counter));
        assertArrayEquals(operator, copy.operators()[0]);
        assertSame(copy.operators()[0], copy.operators()[1]);
        assertSame(copy.first(), copy.second());
    }

    @Test
    void otherClassesAreRefusedByName() {
        RuntimeException refusal = assertThrows(RuntimeException.class, () -> throughKryo(List.of(new AtomicLong())));
        assertTrue(
                refusal.getMessage().contains("not registered: java.util.concurrent.atomic.AtomicLong"),
                refusal.getMessage());
    }

    @Test
    void jobsAreNamedAndOnlyLoopbackListens() {
        List<String> names = new ArrayList<>();
        engine.runEach(
                "iteration 3: predictor",
                List.of(0),
                input -> TaskContext.get().getLocalProperty("spark.job.description"),
                (name, index) -> names.add(name));
        assertEquals(List.of("iteration 3: predictor"), names);
        assertTrue(engine.context().uiWebUrl().isEmpty());
        assertEquals("127.0.0.1", engine.context().getConf().get("spark.driver.bindAddress"));
    }

    @Test
    void releasedGenerationsLeaveTheCache() {
        Shards<Counter> shards = afterSteps(counters(2), 5);
        assertEquals(1, engine.context().getPersistentRDDs().size());
        shards.release();
        assertEquals(0, engine.context().getPersistentRDDs().size());
    }

    @Test
    void aSecondContextIsRefusedAndHarmsNothing() {
        Shards<Counter> shards = counters(1);
        try (SparkEngine second = SparkEngine.start("local", "second")) {
            assertThrows(InputException.class, second::context);
        }
        assertEquals(List.of(0L), values(shards));
        shards.release();
    }

    @Test
    void executorsThatTheLauncherStartsGetItsOptionsBeforeTheUsers() {
        Properties before = (Properties) System.getProperties().clone();
        try {
            System.setProperty("fmo.jvmOptions", "conf/jvm.options");
            System.setProperty("spark.executor.extraJavaOptions", "-Dmine");
            String options =
                    SparkSettings.of(new Master("spark://127.0.0.1:1"), "test").get("spark.executor.extraJavaOptions");
            assertTrue(options.matches("[^#]*--add-modules=jdk.incubator.vector [^#]* -Dmine"), options);
        } finally {
            System.setProperties(before);
        }
    }

    @Test
    void localMastersTellTheirThreads() {
        assertEquals(OptionalInt.of(1), SparkEngine.localThreads("local"));
        assertEquals(OptionalInt.of(12), SparkEngine.localThreads("local[12,2]"));
        assertEquals(OptionalInt.empty(), SparkEngine.localThreads("local-cluster[2,1,2048]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "locl", "local[0]", "local[-1]", "local[2", "spark://host", "local-cluster[2,1]"})
    void aMalformedMasterIsBadInput(String master) {
        assertThrows(InputException.class, () -> SparkEngine.localThreads(master));
    }
}
