package dev.ampwire.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.time.Instant;
import java.util.List;

/** Items whose bodies are text. */
final class Items {
    static final Instant NOW = Instant.parse("2026-01-05T11:00:00.123Z");

    private Items() {}

    static Item watched(String sort, long version) {
        return new Item(new Key("p", sort), version, "kind", 1, NOW, true, Indexes.NONE, bytes(sort + version));
    }

    static Item entry(String sort, String body, Instant writtenAt, Instant expiresAt) {
        Indexes indexes = new Indexes(null, List.of(), null, expiresAt);
        return new Item(new Key("log", sort), 1, "entry", 1, writtenAt, false, indexes, bytes(body));
    }

    static String text(Item item) {
        return item == null ? null : new String(item.body(), UTF_8);
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
