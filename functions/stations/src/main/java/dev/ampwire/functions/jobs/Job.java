package dev.ampwire.functions.jobs;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.Text;
import dev.ampwire.model.topics.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Work that a station goes on with after it has answered the command: an update, an upload or a report in parts.
 *
 * @param history its statuses, in order of arrival
 * @param parts of a report, by sequence number
 * @param lastPart the number of the part that said that no more follow
 */
@Copyable
public record Job(
        StationRef station,
        JobType type,
        int requestId,
        @Nullable String commandId,
        Instant createdAt,
        Instant updatedAt,
        List<Step> history,
        SortedMap<Integer, String> parts,
        @Nullable Integer lastPart,
        @Nullable String fileName,
        List<String> locations,
        @Nullable Instant giveUpAt)
        implements JobBuilder.With {
    private static final int MAX_HISTORY = 100;
    private static final int MAX_PARTS = 5000;
    private static final int MAX_TEXT = 60_000;

    /** An update can be scheduled well ahead, and a station can be offline for days. */
    private static final Duration PATIENCE = Duration.ofDays(30);

    private static final Set<String> DONE = Set.of(
            "Installed",
            "Uploaded",
            "Published",
            "EmptyResultSet",
            "NoProfiles",
            "NotFound",
            "Unknown",
            "NothingToSend");
    private static final Set<String> FAILED = Set.of(
            "Rejected",
            "Invalid",
            "NotSupported",
            "NotSupportedOperation",
            "BadMessage",
            "PermissionDenied",
            "Canceled",
            "InvalidCertificate",
            "RevokedCertificate",
            "InvalidSignature",
            "InvalidChecksum",
            "UploadFailure");

    enum State {
        REQUESTED,
        RUNNING,
        COMPLETED,
        FAILED,
        /** Nothing has been heard of it for too long. */
        UNKNOWN;

        @JsonValue
        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** @param answer whether it is the command's answer, which some stations send after their first notification */
    record Step(String status, Instant at, Stamp stamp, boolean answer) {}

    static Job of(StationRef station, JobType type, int requestId, @Nullable String commandId, Instant now) {
        return new Job(
                station,
                type,
                requestId,
                commandId,
                now,
                now,
                List.of(),
                new TreeMap<>(),
                null,
                null,
                List.of(),
                now.plus(PATIENCE));
    }

    String id() {
        return type.id(requestId);
    }

    Optional<String> status() {
        return history.isEmpty()
                ? Optional.empty()
                : Optional.of(history.get(history.size() - 1).status());
    }

    /** A failure is not always the end, since a station can try again. */
    State state() {
        String status = status().orElse("");
        if (DONE.contains(status)
                || (lastPart != null && parts.subMap(0, lastPart).size() >= lastPart - firstPart())) {
            return State.COMPLETED;
        }
        if (FAILED.contains(status) || status.endsWith("Failed")) {
            return State.FAILED;
        }
        return giveUpAt == null
                ? State.UNKNOWN
                : history.isEmpty() && parts.isEmpty() ? State.REQUESTED : State.RUNNING;
    }

    boolean underWay() {
        return state() == State.REQUESTED || state() == State.RUNNING;
    }

    Job after(Step step) {
        if (history.stream().anyMatch(known -> known.stamp().equals(step.stamp()))) {
            return this;
        }
        List<Step> all = Stream.concat(history.stream(), Stream.of(step))
                .sorted(Comparator.comparing((Step s) -> !s.answer()).thenComparing(Step::stamp))
                .toList();
        return updated(step.at()).withHistory(all.subList(Math.max(0, all.size() - MAX_HISTORY), all.size()));
    }

    Job withPart(int number, String text, boolean last, Instant at) {
        if (parts.containsKey(number) || parts.size() >= MAX_PARTS) {
            return this;
        }
        SortedMap<Integer, String> more = new TreeMap<>(parts);
        more.put(number, text().length() + text.length() <= MAX_TEXT ? text : "");
        return updated(at).withParts(more).withLastPart(last ? Integer.valueOf(number) : lastPart);
    }

    Job naming(@Nullable String file, List<String> urls) {
        return withFileName(file == null ? fileName : Text.clip(file, 255))
                .withLocations(
                        urls.isEmpty()
                                ? locations
                                : urls.stream()
                                        .limit(20)
                                        .map(url -> Masking.text(Text.clip(url, 2000)))
                                        .toList());
    }

    String text() {
        return String.join("", parts.values());
    }

    private Job updated(Instant at) {
        return withUpdatedAt(at).withGiveUpAt(at.plus(PATIENCE));
    }

    /** Parts count from 0. A station that counts from 1 is believed once its last part is in and 1 is its first. */
    private int firstPart() {
        return parts.firstKey() == 1 && parts.size() > 1 ? 1 : 0;
    }
}
