package dev.ampwire.functions.presence;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import java.time.Clock;
import java.time.Instant;

/** Tells the time. Presence comes from the bridge, so nothing is stored. */
public record Heartbeat(Clock clock) implements ActionHandler<Payload> {
    record Beat(Instant currentTime) {}

    @Override
    public Payload read(Origin origin, Payload payload) {
        return payload;
    }

    @Override
    public Answer handle(Origin origin, Payload empty) {
        return Answer.of(new Beat(clock.instant()));
    }
}
