package dev.ampwire.functions.inventory;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.PackedJson;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.Text;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a station holds of one kind, such as charging profiles, as far as accepted commands and its own reports tell. Each
 * thing keeps its OCPP form. The latest news of a thing wins, and a removed one leaves a marker so that an older message
 * cannot bring it back.
 */
public record Inventory(Records records, Clock clock, StationRef station, Category category) {
    private static final Duration MARKER_LIFETIME = Duration.ofDays(1);

    private static final Kind<Entry> KIND = new Kind<>(
                    "holding", Entry.class, entry -> key(entry.station(), entry.category(), entry.id()))
            .expires(entry ->
                    Optional.of(entry.updatedAt().plus(MARKER_LIFETIME)).filter(time -> entry.value() == null));

    /** A kind of thing. Its word is its route below a station. */
    public enum Category {
        CHARGING_LIMITS,
        CHARGING_NEEDS,
        CHARGING_PROFILES,
        COMPOSITE_SCHEDULES,
        DER_CONTROLS,
        DISPLAY_MESSAGES,
        EVENT_STREAMS,
        LOCAL_LIST,
        MONITORS,
        TARIFFS;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public record Item(String id, @Nullable Integer evseId, JsonNode value, Instant updatedAt) {}

    record Entry(
            StationRef station,
            @JsonProperty("shelf") Category category,
            String id,
            @Nullable Integer evseId,
            @Nullable PackedJson value,
            Stamp stamp,
            Instant updatedAt) {
        Item view() {
            return new Item(id, evseId, requireNonNull(value).json(), updatedAt);
        }
    }

    public void put(Stamp stamp, Object id, @Nullable Integer evseId, JsonNode value) {
        write(stamp, id, evseId, PackedJson.of(value));
    }

    public void remove(Stamp stamp, Object id) {
        write(stamp, id, null, null);
    }

    public void removeIf(Stamp stamp, Predicate<Item> condition) {
        all().stream().filter(condition).forEach(item -> remove(stamp, item.id()));
    }

    /** An EVSE's number from a payload, if it is one. */
    public static @Nullable Integer evse(JsonNode number) {
        return number.canConvertToInt() ? number.asInt() : null;
    }

    public Optional<Item> find(Object id) {
        return records.find(KIND, key(station, category, text(id)))
                .filter(entry -> entry.value() != null)
                .map(Entry::view);
    }

    public List<Item> all() {
        return present().stream().map(Entry::view).toList();
    }

    Page<Item> page(PageRequest request) {
        return present().page(request).map(Entry::view);
    }

    private Selection<Entry> present() {
        return records.query(KIND, Keys.of(category.word(), station), Range.ALL).where(entry -> entry.value() != null);
    }

    private void write(Stamp stamp, Object id, @Nullable Integer evseId, @Nullable PackedJson value) {
        Entry entry = new Entry(station, category, text(id), evseId, value, stamp, clock.instant());
        records.upsert(
                KIND,
                KIND.key(entry),
                stored -> stored.filter(known -> known.stamp().isAfter(stamp)).orElse(entry));
    }

    private static String text(Object id) {
        return Text.clip(id instanceof JsonNode node ? node.asString("") : id.toString(), 100);
    }

    private static Key key(StationRef station, Category category, String id) {
        return new Key(Keys.of(category.word(), station), "id/" + Keys.path(id));
    }
}
