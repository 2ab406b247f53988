package dev.ampwire.functions.frames;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.Text;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Messages kept byte for byte, because they were refused or could not be read in full. Transaction messages never expire. */
public record RawMessages(Records records, Retention retention) {
    private static final int CHUNK_BYTES = 192 * 1024;
    private static final int PREVIEW_LENGTH = 2000;

    public static final Kind<RawMessage> KIND = new Kind<>(
                    "raw-message", RawMessage.class, raw -> key(raw.station(), raw.id()))
            .watched()
            .ordered(RawMessage::position)
            .listed(raw -> List.of(listing(raw.station().tenant()).at(raw.position())))
            .expires(raw -> Optional.ofNullable(raw.expiresAt()));

    private static final Kind<Chunk> CHUNKS = new Kind<>(
                    "raw-chunk", Chunk.class, chunk -> new Key(chunk.message(), Keys.number(chunk.offset())))
            .expires(chunk -> Optional.ofNullable(chunk.expiresAt()));

    public enum Outcome {
        /** Used, but a part of it could not be read. */
        @JsonProperty("repaired")
        REPAIRED,
        /** Acknowledged and not used. */
        @JsonProperty("unreadable")
        UNREADABLE,
        /** Answered with a CALLERROR. */
        @JsonProperty("refused")
        REFUSED
    }

    public record View(
            String id,
            String stationId,
            String action,
            Protocol protocol,
            Instant receivedAt,
            Outcome outcome,
            String reason,
            int size,
            String preview) {}

    public record RawMessage(
            StationRef station, View view, @Nullable Instant expiresAt) {
        String id() {
            return view.id();
        }

        String position() {
            return Keys.time(view.receivedAt()) + "/" + id();
        }
    }

    record Chunk(
            String message,
            int offset,
            byte[] bytes,
            @Nullable Instant expiresAt) {}

    /** A message that is sent again is kept once. */
    public void keep(Delivery message, Outcome outcome, String reason) {
        String action = message.topic().action();
        boolean transactional = Actions.isTransactional(action);
        byte[] bytes = transactional
                ? message.payload()
                : Masking.text(new String(message.payload(), UTF_8)).getBytes(UTF_8);
        String id = Keys.digest(message.station().id(), action, outcome.name(), Keys.digest(bytes));
        Instant expiresAt = transactional ? null : retention.until();
        for (int offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
            byte[] chunk = Arrays.copyOfRange(bytes, offset, Math.min(bytes.length, offset + CHUNK_BYTES));
            records.overwrite(CHUNKS, new Chunk(chunksOf(message.station(), id), offset, chunk, expiresAt));
        }
        View view = new View(
                id,
                message.station().id(),
                action,
                message.protocol(),
                message.receivedAt(),
                outcome,
                reason,
                bytes.length,
                Text.clip(new String(bytes, UTF_8), PREVIEW_LENGTH));
        records.create(KIND, new RawMessage(message.station(), view, expiresAt));
    }

    public Selection<RawMessage> of(StationRef station, Range times) {
        return records.inOrder(KIND, Keys.of("raw", station), times);
    }

    public Selection<RawMessage> of(String tenant, Range times) {
        return records.list(KIND, listing(tenant), times);
    }

    public Optional<byte[]> content(StationRef station, String id) {
        return records.find(KIND, key(station, id)).map(raw -> {
            ByteArrayOutputStream whole = new ByteArrayOutputStream();
            records.query(CHUNKS, chunksOf(station, id), Range.ALL).stream()
                    .forEach(chunk -> whole.writeBytes(chunk.bytes()));
            return whole.toByteArray();
        });
    }

    public static List<Notice> notices(Transition<RawMessage> change) {
        RawMessage raw = change.latest();
        return change.before() == null
                ? List.of(Notice.of("message.flagged", raw.station(), raw.id(), raw.view()))
                : List.of();
    }

    private static Key key(StationRef station, String id) {
        return new Key(Keys.of("raw", station), Keys.path(id));
    }

    private static String chunksOf(StationRef station, String id) {
        return Keys.of("raw", station) + "/" + id;
    }

    private static Listing listing(String tenant) {
        return new Listing(0, Keys.path("raw", tenant));
    }
}
