package org.freematerial.method;

import java.util.function.Consumer;
import org.freematerial.engine.Engine;
import org.freematerial.linalg.Workers;

/**
 * What one run works with.
 *
 * @param workers the driver's threads
 * @param log hears of each iteration as it ends
 */
public record Session(Engine engine, Workers workers, Checkpoints checkpoints, Consumer<Iteration> log) {}
