package org.freematerial.solve.sharded;

/**
 * A step of work on a {@link Subdomain}. It is sent there, and so is a record, which names vectors by their numbers.
 *
 * @param <R> the answer; true where there is none
 */
interface Order<R> {
    R run(Subdomain subdomain);
}
