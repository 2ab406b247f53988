package dev.ampwire.functions.calls;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.Percent;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.MDC;

/** The first stage of every topic function: reads the topic, and collects the parts of a large payload. */
public record MessageAssembler(Records records, Topics topics, Clock clock, DeliveryHandler handler)
        implements Consumer<Message> {
    private static final Duration PART_LIFETIME = Duration.ofHours(1);
    private static final Kind<Part> PARTS = new Kind<>(
                    "part", Part.class, part -> new Key(part.message(), Keys.number(part.number())))
            .expires(part -> Optional.of(part.expiresAt()));

    record Part(String message, int number, byte[] bytes, Instant expiresAt) {}

    @Override
    public void accept(Message message) {
        topics.parse(message.topic())
                .ifPresent(topic -> logged(
                        topic, () -> whole(message).ifPresent(whole -> handler.handle(new Delivery(topic, whole)))));
    }

    /** What the work logs carries the topic's tenant, station and message id. */
    public static void logged(StationTopic topic, Runnable work) {
        try (MDC.MDCCloseable tenant =
                        MDC.putCloseable("tenant", topic.station().tenant());
                MDC.MDCCloseable station = MDC.putCloseable(
                        "station", Percent.encode(topic.station().id()));
                MDC.MDCCloseable id = MDC.putCloseable("messageId", Percent.encode(topic.messageId()))) {
            work.run();
        }
    }

    /** Each part is stored before the others are looked for, so at least one of them finds them all. */
    private Optional<Message> whole(Message message) {
        Packing.Part part = Packing.partOf(message);
        if (part.count() == 1) {
            return Optional.of(Packing.unpack(message, List.of(message.payload())));
        }
        String partition = Keys.path(
                "parts",
                message.topic(),
                message.property(Property.CONNECTION).orElse(""),
                message.property(Property.SEQUENCE).orElse(""));
        records.overwrite(
                PARTS,
                new Part(
                        partition,
                        part.number(),
                        message.payload(),
                        clock.instant().plus(PART_LIFETIME)));
        List<byte[]> payloads = records.query(PARTS, partition, Range.ALL).stream()
                .map(Part::bytes)
                .toList();
        return payloads.size() == part.count() ? Optional.of(Packing.unpack(message, payloads)) : Optional.empty();
    }
}
