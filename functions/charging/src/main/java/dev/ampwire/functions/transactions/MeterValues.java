package dev.ampwire.functions.transactions;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.samples.Sample;
import dev.ampwire.functions.samples.SampleLog;
import dev.ampwire.functions.samples.SignedSamples;
import dev.ampwire.functions.sessions.SessionFacts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.storage.Pending;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stores samples, and adds those that name a 1.6 transaction to its session. The others stay with the connector, since
 * outside a transaction the same measurand can count on another register.
 */
public record MeterValues(Sessions sessions, SampleLog sampleLog) implements ActionHandler<MeterValues.Request> {
    record Request(
            @Nullable Integer connectorId,
            @Nullable Integer evseId,
            @Nullable BigDecimal transactionId,
            List<Sample.MeterValue> meterValue) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        List<Sample> samples = Sample.of(origin, request.meterValue());
        Integer evseId = request.evseId() == null ? request.connectorId() : request.evseId();
        String reportedId =
                request.transactionId() == null ? null : request.transactionId().toPlainString();
        // Connector 0 is the main meter, which also counts what the other connectors draw.
        Optional<SampleSessionFinder.Target> target = request.transactionId() == null || Objects.equals(evseId, 0)
                ? Optional.empty()
                : new SampleSessionFinder(sessions, origin).find(request.transactionId(), evseId, samples);
        Pending logged = sampleLog.append(
                origin,
                target.map(found -> found.slot().sessionId()),
                new SampleLog.Source(evseId, reportedId, null),
                samples);
        EvseRef place = evseId == null ? null : new EvseRef(evseId, null);
        target.ifPresent(found -> sessions.record(
                origin,
                found.slot(),
                found.transactionId(),
                SessionFacts.NONE
                        .withPlace(place)
                        .quotedAs(found.ownId())
                        .sampled(samples, SignedSamples.keysOf(origin.station(), place))));
        logged.await();
        return Answer.EMPTY;
    }
}
