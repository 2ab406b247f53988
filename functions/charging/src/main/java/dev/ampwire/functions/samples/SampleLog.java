package dev.ampwire.functions.samples;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.StationTime;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Range;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every sample as it was reported, a message's worth to an item. Those of sessions do not expire. */
public record SampleLog(Records records, Retention retention) {
    private static final int BATCH_BYTES = 300_000;

    private static final Kind<Batch> KIND = new Kind<>(
                    "samples", Batch.class, batch -> new Key(batch.partition(), batch.position()))
            .expires(batch -> Optional.ofNullable(batch.expiresAt()));

    /** @param transactionId as the message had it, digit for digit */
    public record Source(
            @Nullable Integer evseId,
            @Nullable String transactionId,
            @Nullable Long seqNo) {}

    record Batch(
            String partition,
            String position,
            Source source,
            Instant receivedAt,
            List<Sample> samples,
            @Nullable Instant expiresAt) {}

    /** A sample, where it came from, and where it stands in its log. */
    public record Entry(Sample sample, Source source, Instant receivedAt, String position) {}

    /** The position follows from the content, so a message that is sent again overwrites itself. */
    public Pending append(Origin origin, Optional<String> sessionId, Source source, List<Sample> samples) {
        String partition =
                sessionId.map(id -> ofSession(origin.ref().tenant(), id)).orElseGet(() -> ofStation(origin.ref()));
        Pending stored = Pending.DONE;
        for (List<Sample> batch : batches(samples)) {
            StationTime first = batch.get(0).time();
            List<Object> content = batch.stream()
                    .<Object>map(sample -> Arrays.asList(
                            sample.time().believable()
                                    ? sample.time().at()
                                    : sample.time().reported(),
                            sample.measurand(),
                            sample.value(),
                            sample.phase(),
                            sample.location(),
                            sample.context()))
                    .toList();
            // Undated samples outside a session have no order but that of receipt, and doubling one does no harm.
            String position = Keys.time(first.believable() || sessionId.isEmpty() ? first.at() : Instant.EPOCH) + "/"
                    + Keys.digest(Json.bytes(List.of(source, content)));
            stored = stored.and(records.append(
                    KIND,
                    new Batch(
                            partition,
                            position,
                            source,
                            origin.receivedAt(),
                            batch,
                            sessionId.isPresent() ? null : retention.until())));
        }
        return stored;
    }

    /** A session's samples, oldest first. */
    public Stream<Entry> of(String tenant, String sessionId) {
        return entries(ofSession(tenant, sessionId), Range.ALL);
    }

    public Page<Entry> page(String tenant, String sessionId, PageRequest request) {
        return page(ofSession(tenant, sessionId), Range.ALL, request);
    }

    /** The samples that belong to no session. */
    public Page<Entry> page(StationRef station, Range times, PageRequest request) {
        return page(ofStation(station), times, request);
    }

    public void copy(String tenant, String fromSession, String toSession) {
        String target = ofSession(tenant, toSession);
        records.query(KIND, ofSession(tenant, fromSession), Range.ALL).stream()
                .forEach(batch -> records.overwrite(
                        KIND,
                        new Batch(
                                target, batch.position(), batch.source(), batch.receivedAt(), batch.samples(), null)));
    }

    /** The first of a session's batches that have an unsigned sample. */
    List<Batch> withUnsigned(String tenant, String sessionId, int limit) {
        return records.query(KIND, ofSession(tenant, sessionId), Range.ALL)
                .where(batch -> !batch.samples().stream().allMatch(SignedSamples::isSigned))
                .first(limit);
    }

    void keepOnlySigned(Batch batch) {
        List<Sample> signed =
                batch.samples().stream().filter(SignedSamples::isSigned).toList();
        if (signed.isEmpty()) {
            records.delete(KIND, new Stored<>(batch, 1));
        } else {
            records.overwrite(
                    KIND,
                    new Batch(batch.partition(), batch.position(), batch.source(), batch.receivedAt(), signed, null));
        }
    }

    /** A cursor names a sample within a batch, so reading starts again at that batch. */
    private Page<Entry> page(String partition, Range range, PageRequest request) {
        Optional<String> last = request.position();
        Optional<String> batch = last.map(position -> position.replaceFirst("/\\d+$", ""));
        Range rest = batch.map(at -> range.descending() ? range.after(at + "/") : new Range(at, range.to(), false))
                .orElse(range);
        int sign = range.descending() ? -1 : 1;
        List<Entry> entries = entries(partition, rest)
                .filter(entry -> last.isEmpty() || sign * entry.position().compareTo(last.get()) > 0)
                .limit(request.limit() + 1L)
                .toList();
        return entries.size() <= request.limit()
                ? new Page<>(entries, null)
                : new Page<>(
                        entries.subList(0, request.limit()),
                        PageRequest.cursorAt(entries.get(request.limit() - 1).position()));
    }

    private Stream<Entry> entries(String partition, Range range) {
        return records.query(KIND, partition, range).stream()
                .flatMap(batch -> IntStream.range(0, batch.samples().size())
                        .map(i -> range.descending() ? batch.samples().size() - 1 - i : i)
                        .mapToObj(i -> new Entry(
                                batch.samples().get(i),
                                batch.source(),
                                batch.receivedAt(),
                                batch.position() + "/" + Keys.number(i))));
    }

    private static List<List<Sample>> batches(List<Sample> samples) {
        List<List<Sample>> batches = new ArrayList<>();
        int bytes = BATCH_BYTES;
        for (Sample sample : samples) {
            int size = sample.mostBytes();
            if (bytes + size > BATCH_BYTES) {
                batches.add(new ArrayList<>());
                bytes = 0;
            }
            batches.get(batches.size() - 1).add(sample);
            bytes += size;
        }
        return batches;
    }

    private static String ofSession(String tenant, String sessionId) {
        return Keys.path("samples", tenant, sessionId);
    }

    private static String ofStation(StationRef station) {
        return Keys.of("idle-samples", station);
    }
}
