package dev.ampwire.functions.frames;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.model.Percent;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.Text;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What each station sent and was sent, with secrets masked. It is written after the reply, and nothing waits for it. */
public record FrameLog(Records records, Retention retention, Clock clock) {
    private static final int MAX_TEXT = 32 * 1024;

    private static final Kind<Entry> KIND = new Kind<>(
                    "frames", Entry.class, entry -> new Key(Keys.of("frames", entry.station()), entry.position()))
            .expires(entry -> Optional.of(entry.expiresAt()));

    /**
     * @param messageId as on the topics, which pairs a call with its answer
     * @param payload the text, which need not be JSON
     */
    public record Frame(
            Instant at,
            String direction,
            MessageType type,
            String action,
            String messageId,
            @Nullable String stationMessageId,
            String payload,
            boolean clipped) {}

    /** A station's call and its answer share an item, which halves the writes. */
    public record Entry(StationRef station, String position, List<Frame> frames, Instant expiresAt) {}

    public void exchange(Delivery call, MessageType answerType, String answer) {
        append(
                call,
                call.receivedAt(),
                List.of(
                        frame(call, call.receivedAt()),
                        frame(call.topic().answer(answerType), clock.instant(), null, answer)));
    }

    public void up(Delivery message) {
        append(message, message.receivedAt(), List.of(frame(message, message.receivedAt())));
    }

    /** Logs a command on its way to the bridge. */
    public void down(Delivery command) {
        Instant at =
                command.message().property(Property.RECEIVED_AT).isPresent() ? command.receivedAt() : clock.instant();
        boolean sealed = command.message().property(Property.SEALED).isPresent();
        append(command, at, List.of(sealed ? frame(command.topic(), at, null, Masking.MASK) : frame(command, at)));
    }

    /** The limit counts exchanges, and each gives its frames in the order of the range. */
    public Page<Frame> page(StationRef station, Range times, Predicate<Frame> filter, PageRequest request) {
        Page<Entry> entries = records.query(KIND, Keys.of("frames", station), times)
                .where(entry -> entry.frames().stream().anyMatch(filter))
                .page(request);
        List<Frame> frames = new ArrayList<>();
        for (Entry entry : entries.items()) {
            int end = frames.size();
            entry.frames().stream()
                    .filter(filter)
                    .forEach(frame -> frames.add(times.descending() ? end : frames.size(), frame));
        }
        return new Page<>(frames, entries.nextCursor());
    }

    public Page<Entry> exchanges(StationRef station, Range times, PageRequest request) {
        return records.query(KIND, Keys.of("frames", station), times).page(request);
    }

    /** When the station last sent a frame, within the log's retention. Heartbeats write nothing else. */
    public Optional<Instant> lastHeard(StationRef station) {
        return page(
                        station,
                        Range.ALL.reversed(),
                        frame -> frame.direction().equals(Direction.UP.level()),
                        PageRequest.first(1))
                .items()
                .stream()
                .findFirst()
                .map(Frame::at);
    }

    private void append(Delivery message, Instant at, List<Frame> frames) {
        String sequence = Keys.number(
                Long.parseLong(message.message().property(Property.SEQUENCE).orElse("0")));
        String position = Keys.time(at) + "/" + sequence + "/"
                + Keys.path(
                        message.topic().type().level(),
                        Text.clip(message.topic().messageId(), 64));
        records.append(KIND, new Entry(message.station(), position, frames, retention.until()));
    }

    private static Frame frame(Delivery message, Instant at) {
        String stationsId = message.message()
                .property(Property.STATION_MESSAGE_ID)
                .map(Percent::decode)
                .orElse(null);
        return frame(message.topic(), at, stationsId, new String(message.payload(), UTF_8));
    }

    private static Frame frame(StationTopic topic, Instant at, @Nullable String stationsId, String payload) {
        String text = Masking.text(payload);
        return new Frame(
                at,
                topic.direction().level(),
                topic.type(),
                topic.action(),
                topic.messageId(),
                stationsId,
                Text.clip(text, MAX_TEXT),
                text.length() > MAX_TEXT);
    }
}
