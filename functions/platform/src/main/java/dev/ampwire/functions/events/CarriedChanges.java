package dev.ampwire.functions.events;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.UnavailableException;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Changes that were still in a data folder's change log when it was restored into a table. A stream cannot be filled from
 * outside, so they are stored as records, and handled when their timer brings them into the stream.
 */
public record CarriedChanges(Records records) {
    public static final Kind<Batch> KIND = new Kind<>(
                    "carried-changes", Batch.class, batch -> new Key(partition(batch.id()), "batch"))
            .due(batch -> Optional.ofNullable(batch.dueAt()));

    private static final Kind<Part> PARTS = new Kind<>(
            "carried-changes-part", Part.class, part -> new Key(partition(part.batch()), Keys.number(part.number())));

    /** Fits an item in Base64. */
    private static final int PART_BYTES = 200_000;

    /** @param dueAt null once it has been brought into the stream */
    public record Batch(String id, int parts, @Nullable Instant dueAt) {}

    /** A stretch of the changes' JSON, since one change holds two items and can be larger than any. */
    record Part(String batch, int number, byte[] bytes) {}

    /** The items that carry these changes, in their order. The same changes always give the same keys. */
    public static List<Item> items(List<Change> changes, Instant now) {
        byte[] json = Json.SPARSE.writeValueAsBytes(changes);
        String id = Keys.digest(json);
        List<Item> items = new ArrayList<>();
        for (int from = 0; from < json.length; from += PART_BYTES) {
            byte[] bytes = Arrays.copyOfRange(json, from, Math.min(json.length, from + PART_BYTES));
            items.add(PARTS.first(new Part(id, items.size(), bytes), now));
        }
        items.add(KIND.first(new Batch(id, items.size(), now), now));
        return items;
    }

    public void wake(Stored<Batch> due) {
        records.replace(KIND, due, new Batch(due.value().id(), due.value().parts(), null));
    }

    /** The consumer, which is now also given the changes of each batch that wakes. */
    public Function<Change, Pending> feeding(Function<Change, Pending> consumer) {
        return change -> {
            Item item = change.after();
            if (item != null
                    && item.kind().equals(KIND.name())
                    && item.indexes().dueAt() == null) {
                deliver(KIND.decode(item), consumer);
                return Pending.DONE;
            }
            return consumer.apply(change);
        };
    }

    /** Parts go only when all has been handled, so a batch that lacks one is done. */
    private void deliver(Batch batch, Function<Change, Pending> consumer) {
        List<Part> parts =
                records.query(PARTS, partition(batch.id()), Range.ALL).stream().toList();
        if (parts.size() == batch.parts()) {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            parts.forEach(part -> json.writeBytes(part.bytes()));
            handleAll(Json.read(json.toByteArray(), Change[].class), consumer);
        }
        parts.forEach(part -> records.delete(PARTS, PARTS.key(part)));
        records.delete(KIND, KIND.key(batch));
    }

    /** One that fails for good does not hold back the others. Its fault is thrown last, so that the batch is set aside. */
    private void handleAll(Change[] changes, Function<Change, Pending> consumer) {
        RuntimeException fault = null;
        for (Change change : changes) {
            try {
                feeding(consumer).apply(change).await();
            } catch (UnavailableException outage) {
                throw outage;
            } catch (RuntimeException e) {
                fault = e;
            }
        }
        if (fault != null) {
            throw fault;
        }
    }

    private static String partition(String id) {
        return Keys.path("carried", id);
    }
}
