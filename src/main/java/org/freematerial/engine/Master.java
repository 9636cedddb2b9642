package org.freematerial.engine;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.jspecify.annotations.Nullable;

/** A Spark master URL, checked before Spark starts. */
public record Master(String url) {
    static final Origin OPTION = new Origin("--master", 0);

    private static final String COUNT = "\\s*([1-9]\\d{0,5})\\s*";
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|[1-9]\\d{0,3})(?:\\s*," + COUNT + ")?])?");
    private static final Pattern LOCAL_CLUSTER =
            Pattern.compile("local-cluster\\[" + COUNT + "," + COUNT + "," + COUNT + "]");
    private static final Pattern REMOTE = Pattern.compile("yarn|spark://[^/\\s]+:\\d{1,5}|(k8s|mesos)://.+");

    /** Workers that this process starts on this machine. */
    record LocalCluster(int workers, int cores, int mebibytes) {}

    /** The given master, or else spark-submit's, or else all local cores. */
    public static Master choose(@Nullable String given) {
        Master master =
                new Master(given != null ? given : SparkSettings.configured().getOrDefault("spark.master", "local[*]"));
        if (!master.onThisMachine() && !REMOTE.matcher(master.url).matches()) {
            throw new InputException(
                    OPTION,
                    "'" + master.url + "' is not a Spark master",
                    "Give local[*], local[THREADS], local-cluster[WORKERS,CORES,MIB], spark://HOST:PORT, yarn or k8s://URL");
        }
        return master;
    }

    /** The threads of a master that runs tasks in this process; empty for a cluster. */
    public OptionalInt localThreads() {
        Matcher local = LOCAL.matcher(url);
        if (!local.matches()) {
            return OptionalInt.empty();
        }
        String threads = local.group(1) == null ? "1" : local.group(1);
        return OptionalInt.of(
                threads.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads));
    }

    @Nullable
    LocalCluster localCluster() {
        Matcher cluster = LOCAL_CLUSTER.matcher(url);
        return cluster.matches()
                ? new LocalCluster(
                        Integer.parseInt(cluster.group(1)),
                        Integer.parseInt(cluster.group(2)),
                        Integer.parseInt(cluster.group(3)))
                : null;
    }

    boolean onThisMachine() {
        return localThreads().isPresent() || localCluster() != null;
    }
}
