package dev.ampwire.functions.aws;

import dev.ampwire.model.Json;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Table;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How far {@code ampwire restore} has filled a table. It is kept in that table, so that a copy can go on from any machine,
 * and so that half a copy is never put in service.
 *
 * @param source identifies the data folder's content
 * @param last the last item that is stored, with all before it
 */
public record RestoreProgress(String source, @Nullable Key last, long copied, boolean done) {
    public static final Key KEY = new Key("deployment", "restore");

    public static Optional<RestoreProgress> in(Table table) {
        return table.get(KEY).map(item -> Json.read(item.body(), RestoreProgress.class));
    }

    /** Whether a restore has begun there, and has not ended. */
    public static boolean isUnfinishedIn(Table table) {
        return in(table).filter(progress -> !progress.done()).isPresent();
    }

    public void storeIn(Table table, Instant now) {
        table.overwrite(
                new Item(KEY, 1, "restore-progress", 1, now, false, Indexes.NONE, Json.SPARSE.writeValueAsBytes(this)));
    }
}
