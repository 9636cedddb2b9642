package org.freematerial.store.yaml;

import java.util.Optional;

/**
 * The declaration of one key.
 *
 * @param fallback the default, where it does not depend on other keys
 * @param help the key's entry in the manual
 */
public record Key<T>(String name, Type<T> type, Optional<T> fallback, String help) {}
