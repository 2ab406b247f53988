package dev.ampwire.functions.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Follows jobs by request id. One that was started past Ampwire's commands is followed from its first notification. */
public record Jobs(Records records, Clock clock) {
    public static final Kind<Job> KIND = new Kind<>("job", Job.class, job -> key(job.station(), job.id()))
            .ordered(job -> Keys.time(job.createdAt()) + "/" + job.id())
            .due(job -> Optional.ofNullable(job.giveUpAt()).filter(time -> job.underWay()));

    /**
     * Notes one part of a report.
     *
     * @param seqNo null where parts are not numbered, and can only be counted
     */
    public void part(
            Origin origin,
            JobType type,
            int requestId,
            @Nullable Integer seqNo,
            @Nullable Boolean toBeContinued,
            String text) {
        update(origin.ref(), type, requestId, job -> {
            if (seqNo == null
                    && job.history().stream().anyMatch(step -> step.stamp().equals(origin.stamp()))) {
                return job;
            }
            Job counted = seqNo == null
                    ? job.after(new Job.Step("Reported", origin.receivedAt(), origin.stamp(), false))
                    : job;
            return counted.withPart(
                    Math.max(0, requireNonNullElse(seqNo, job.parts().size())),
                    text,
                    !Boolean.TRUE.equals(toBeContinued),
                    origin.receivedAt());
        });
    }

    /** A request id that is used again starts a new job. */
    void open(StationRef station, JobType type, int requestId, String commandId) {
        records.upsert(
                KIND,
                key(station, type.id(requestId)),
                stored -> stored.filter(job -> commandId.equals(job.commandId()))
                        .orElseGet(() -> Job.of(station, type, requestId, commandId, clock.instant())));
    }

    Job update(StationRef station, JobType type, int requestId, UnaryOperator<Job> change) {
        return records.upsert(
                KIND,
                key(station, type.id(requestId)),
                stored ->
                        change.apply(stored.orElseGet(() -> Job.of(station, type, requestId, null, clock.instant()))));
    }

    /** The newest jobs of a type. */
    List<Job> recent(StationRef station, JobType type) {
        return of(station, Range.ALL.reversed())
                .where(job -> job.type() == type)
                .first(10);
    }

    Selection<Job> of(StationRef station, Range times) {
        return records.inOrder(KIND, Keys.of("jobs", station), times);
    }

    Optional<Job> find(StationRef station, String id) {
        return records.find(KIND, key(station, id));
    }

    public void wake(Stored<Job> due) {
        records.replace(KIND, due, due.value().withGiveUpAt(null));
    }

    public static List<Notice> notices(Transition<Job> change) {
        Job job = change.latest();
        if (!change.changed(known -> Optional.of(List.of(known.state(), known.status(), known.createdAt())))) {
            return List.of();
        }
        return List.of(
                Notice.of(job.underWay() ? "job.updated" : "job.completed", job.station(), job.id(), JobView.of(job)));
    }

    private static Key key(StationRef station, String id) {
        return new Key(Keys.of("jobs", station), Keys.path(id));
    }
}
