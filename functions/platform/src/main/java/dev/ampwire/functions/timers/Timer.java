package dev.ampwire.functions.timers;

import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.storage.Item;
import java.util.function.Consumer;

/** What to do with records of one kind when they are due. */
public record Timer<T>(Kind<T> kind, Consumer<Stored<T>> action) {
    void wake(Item item) {
        action.accept(kind.read(item));
    }
}
