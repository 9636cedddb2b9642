package org.freematerial.method;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Where a run saves its state: named arrays for each shard, and for the driver. */
public interface Checkpoints {
    /** For a run that saves nothing. */
    Checkpoints NONE = new Checkpoints() {
        @Override
        public Optional<Saved> latest() {
            return Optional.empty();
        }

        @Override
        public boolean due(int iteration) {
            return false;
        }

        @Override
        public Draft begin(int iteration, int shards) {
            throw new IllegalStateException("no checkpoint is due");
        }
    };

    static double[] array(Map<String, double[]> state, String name) {
        return Objects.requireNonNull(state.get(name), () -> "the checkpoint has no " + name);
    }

    /** The newest whole checkpoint, when the run resumes. */
    Optional<Saved> latest();

    /** Whether the state at this iteration should be saved. */
    boolean due(int iteration);

    Draft begin(int iteration, int shards);

    /** The same, with more arrays in the driver's state of each one that is committed. */
    default Checkpoints adding(Map<String, double[]> more) {
        Checkpoints plain = this;
        return new Checkpoints() {
            @Override
            public Optional<Saved> latest() {
                return plain.latest();
            }

            @Override
            public boolean due(int iteration) {
                return plain.due(iteration);
            }

            @Override
            public Draft begin(int iteration, int shards) {
                Draft draft = plain.begin(iteration, shards);
                return new Draft() {
                    @Override
                    public ShardWriter writer() {
                        return draft.writer();
                    }

                    @Override
                    public Saved commit(Map<String, double[]> driverState) {
                        Map<String, double[]> state = new HashMap<>(driverState);
                        state.putAll(more);
                        return draft.commit(state);
                    }
                };
            }
        };
    }

    /** A checkpoint that does not count until it is committed. */
    interface Draft {
        ShardWriter writer();

        /** Called once all shards are written. */
        Saved commit(Map<String, double[]> driverState);
    }

    /** A committed checkpoint. Its shards can be read until two later ones are committed. */
    record Saved(int iteration, Map<String, double[]> driverState, ShardReader reader) {}

    /** Runs on an executor, perhaps more than once for a shard. */
    interface ShardWriter extends Serializable {
        void write(int shard, Map<String, double[]> state);
    }

    /** Runs on an executor. */
    interface ShardReader extends Serializable {
        Map<String, double[]> read(int shard);
    }
}
