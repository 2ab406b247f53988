package dev.ampwire.functions.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.CommandEffect;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.model.Text;
import dev.ampwire.model.topics.Stamp;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens a job for a command that starts one, and records how the station took it. */
public record JobEffect(Jobs jobs, Clock clock, JobType type) implements CommandEffect {
    record Request(@Nullable Integer requestId, @Nullable Boolean report) {}

    record Result(
            @Nullable String status,
            @Nullable String fileName,
            @Nullable String filename) {}

    /** Plain 1.6 calls have no request id, so the command's own number stands in. */
    @Override
    public Optional<String> jobId(SentCall sent) {
        return Optional.of(type.id(requestId(sent)));
    }

    @Override
    public void sending(SentCall sent) {
        jobs.open(sent.station(), type, requestId(sent), sent.commandId());
    }

    @Override
    public void answered(SentCall sent, Payload answer, Stamp stamp) {
        Result result = answer.as(Result.class);
        if ("AcceptedCanceled".equals(result.status())) {
            jobs.recent(sent.station(), type).stream()
                    .filter(job -> job.underWay() && job.requestId() != requestId(sent))
                    .forEach(earlier -> jobs.update(
                            sent.station(),
                            type,
                            earlier.requestId(),
                            job -> job.after(new Job.Step("Canceled", clock.instant(), stamp, false))));
        }
        jobs.update(
                sent.station(),
                type,
                requestId(sent),
                job -> job.after(new Job.Step(status(sent, result), clock.instant(), stamp, true))
                        .naming(result.fileName() == null ? result.filename() : result.fileName(), List.of()));
    }

    @Override
    public void failed(SentCall sent, Stamp stamp) {
        jobs.update(
                sent.station(),
                type,
                requestId(sent),
                job -> job.after(new Job.Step("CommandFailed", clock.instant(), stamp, true)));
    }

    private static String status(SentCall sent, Result result) {
        String status = Text.clip(requireNonNullElse(result.status(), "Accepted"), 50);
        boolean nothingFollows = (sent.action().equals("GetDiagnostics") && result.fileName() == null)
                || Boolean.FALSE.equals(sent.payload().as(Request.class).report());
        return nothingFollows && status.equals("Accepted") ? "NothingToSend" : status;
    }

    private static int requestId(SentCall sent) {
        return requireNonNullElse(sent.payload().as(Request.class).requestId(), Keys.positiveInt(sent.commandId()));
    }
}
