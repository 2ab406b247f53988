package dev.ampwire.functions.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.model.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any of the five notifications that tell how a firmware update, a publication or an upload is getting on. */
public record JobStatusNotification(Jobs jobs, JobType type) implements ActionHandler<JobStatusNotification.Request> {
    record Request(
            String status,
            @Nullable Integer requestId,
            @Nullable List<String> location) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        // Idle is what a triggered notification says when there is no job.
        if (!request.status().equals("Idle")) {
            String status = request.status().equals("AcceptedCanceled") ? "Canceled" : Text.clip(request.status(), 50);
            jobs.update(
                    origin.ref(),
                    type,
                    request.requestId() == null ? unnamed(origin, status) : request.requestId(),
                    job -> job.after(new Job.Step(status, origin.receivedAt(), origin.stamp(), false))
                            .naming(null, requireNonNullElse(request.location(), List.of())));
        }
        return Answer.EMPTY;
    }

    /** Plain 1.6 has no request ids, and one job of a type at a time. */
    private int unnamed(Origin origin, String status) {
        List<Job> recent = jobs.recent(origin.ref(), type);
        return recent.stream()
                .filter(job ->
                        job.history().stream().anyMatch(step -> step.stamp().equals(origin.stamp())))
                .findFirst()
                .or(() -> recent.stream()
                        .findFirst()
                        .filter(job -> job.state() != Job.State.COMPLETED
                                || job.status().orElse("").equals(status)))
                .map(Job::requestId)
                .orElseGet(() -> Keys.positiveInt(origin.stamp().messageId()));
    }
}
