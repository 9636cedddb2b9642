package org.freematerial.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.freematerial.Result;
import org.freematerial.diagnostics.InputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.reflect.ClassTag$;

/** Runs in a context that the caller has started, with settings that know nothing of the engine. */
class CallersContextTest {
    private static final Input BEAM = Input.of("datasets/michell-2d.yaml").set("mesh.box.cells=[8,4]");

    @TempDir
    Path folder;

    /** The engine's settings, but for those that are given and for Kryo's. */
    private static SparkContext start(String url, Map<String, String> own) {
        Master master = Master.choose(url);
        Map<String, String> settings = SparkSettings.of(master, "caller");
        settings.keySet().removeIf(key -> key.startsWith("spark.kryo") || key.equals("spark.serializer"));
        settings.putAll(own);
        return SparkBoot.start(master, settings);
    }

    private void solveAndFindItAsItWas(double rounding, SparkContext context) {
        try {
            context.setJobDescription("the caller's");
            Result onThreads =
                    Fmo.solve(BEAM, folder + "/threads", Options.defaults().engine("threads"));
            Result result = Fmo.solve(BEAM, folder + "/spark", Options.defaults());
            assertEquals(onThreads.compliance(), result.compliance(), rounding * result.compliance());
            assertTrue(result.toJson().contains("\"engine\": \"spark\""));
            assertThrows(
                    InputException.class,
                    () -> Fmo.solve(BEAM, folder + "/other", Options.defaults().master("local[7]")));

            assertFalse(context.isStopped());
            assertEquals(0, context.getPersistentRDDs().size());
            assertEquals("the caller's", context.getLocalProperty("spark.job.description"));
            assertEquals(
                    3,
                    JavaSparkContext.fromSparkContext(context)
                            .parallelize(List.of(1, 2, 3))
                            .count());
        } finally {
            context.stop();
        }
    }

    @Test
    void aLocalContextIsUsedAndLeftRunning() {
        solveAndFindItAsItWas(0, start("local[2]", Map.of()));
    }

    /** With hardly any memory for its cache, so that the shards are spilled through its serializer too. */
    @Test
    @Tag("external")
    void soIsAClusterWhoseKryoRequiresRegistration() throws IOException {
        // The executor is denied fused multiply-add, so it rounds differently, and is scalar whatever the driver is.
        solveAndFindItAsItWas(
                1e-12,
                start(
                        "local-cluster[1,1,1024]",
                        Map.of(
                                "spark.serializer",
                                KryoSerializer.class.getName(),
                                "spark.kryo.registrationRequired",
                                "true",
                                "spark.executor.extraJavaOptions",
                                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UseFMA",
                                "spark.memory.fraction",
                                "0.00001")));
        assertTrue(Files.readString(folder.resolve("spark/summary.json")).contains("\"kernels\": \"scalar\""));
    }

    @Test
    void aParcelPassesThroughEverySerializer() {
        SparkConf strict = new SparkConf(false).set("spark.kryo.registrationRequired", "true");
        double[] values = {1, Double.MIN_VALUE, Double.NaN};
        for (Serializer serializer : List.of(new JavaSerializer(strict), new KryoSerializer(strict))) {
            SerializerInstance instance = serializer.newInstance();
            Object sent = Parcel.wrap(new Cargo(List.of("a", values)), true);
            Object received = instance.deserialize(
                    instance.serialize(sent, ClassTag$.MODULE$.AnyRef()), ClassTag$.MODULE$.AnyRef());
            List<?> content = (List<?>) Parcel.unwrap(received, Cargo.class).content();
            assertEquals("a", content.get(0));
            assertArrayEquals(values, (double[]) content.get(1));
        }
    }
}
