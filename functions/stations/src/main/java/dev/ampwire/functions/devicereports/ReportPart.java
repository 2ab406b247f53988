package dev.ampwire.functions.devicereports;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.jobs.JobType;
import dev.ampwire.functions.jobs.Jobs;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One part of a report on what a station holds, or on a customer.
 *
 * @param keep puts what the part lists where it belongs
 */
public record ReportPart(Jobs jobs, JobType type, BiConsumer<Origin, JsonNode> keep) implements ActionHandler<Payload> {
    public static final String EVENT = "report.received";

    record Head(
            Integer requestId,
            @Nullable Integer seqNo,
            @Nullable Boolean tbc,
            @Nullable String data) {}

    @Override
    public Payload read(Origin origin, Payload payload) {
        return payload;
    }

    @Override
    public Answer handle(Origin origin, Payload part) {
        Head head = part.as(Head.class);
        keep.accept(origin, part.json());
        jobs.part(origin, type, head.requestId(), head.seqNo(), head.tbc(), requireNonNullElse(head.data(), ""));
        return Answer.EMPTY;
    }
}
