package org.freematerial.store.result;

import java.io.IOException;
import org.freematerial.io.Storage;

/** Takes the files of a result, from several threads at once. A file whose content fails is not kept. */
@FunctionalInterface
public interface Sink {
    void write(String name, Storage.Content content) throws IOException;
}
