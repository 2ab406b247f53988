package dev.ampwire.functions.jobs;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A job as the API and events show it. */
record JobView(
        String id,
        String stationId,
        JobType type,
        int requestId,
        @Nullable String commandId,
        Job.State state,
        @Nullable String status,
        List<Status> history,
        int parts,
        @Nullable String text,
        @Nullable String fileName,
        List<String> locations,
        Instant createdAt,
        Instant updatedAt) {
    record Status(String status, Instant at) {}

    static JobView of(Job job) {
        return new JobView(
                job.id(),
                job.station().id(),
                job.type(),
                job.requestId(),
                job.commandId(),
                job.state(),
                job.status().orElse(null),
                job.history().stream()
                        .map(step -> new Status(step.status(), step.at()))
                        .toList(),
                job.parts().size(),
                job.type() == JobType.CUSTOMER_INFORMATION ? job.text() : null,
                job.fileName(),
                job.locations(),
                job.createdAt(),
                job.updatedAt());
    }
}
