package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.metering.Reading;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.samples.Sample;
import dev.ampwire.functions.samples.SampleLog;
import dev.ampwire.functions.samples.SampleReadings;
import dev.ampwire.functions.samples.SignedSamples;
import dev.ampwire.functions.sessions.Driver;
import dev.ampwire.functions.sessions.SessionFacts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.functions.tokens.TokenAuthorizer;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Text;
import dev.ampwire.storage.Pending;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends a 1.6 session. A stop that fits none is kept for review. */
public record StopTransaction(
        Sessions sessions, TokenAuthorizer authorizer, StopSessionFinder finder, SampleLog sampleLog)
        implements ActionHandler<StopTransaction.Request> {
    record Request(
            @Nullable BigDecimal transactionId,
            @Nullable BigDecimal meterStop,
            @Nullable String timestamp,
            @Nullable String reason,
            @Nullable String idTag,
            @Nullable List<Sample.MeterValue> transactionData) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        Request request = payload.as(Request.class);
        if (request.transactionId() == null && request.meterStop() == null && request.transactionData() == null) {
            throw new Refusal(ErrorCode.OCCURRENCE, "transactionId and meterStop are required");
        }
        return request;
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        List<Sample> samples = Sample.of(origin, request.transactionData());
        String reason = Text.clip(requireNonNullElse(request.reason(), "Local"), 50);
        IdToken token = request.idTag() == null ? null : new IdToken(request.idTag(), null);
        Authorization verdict = token == null ? null : authorizer.recognize(origin.station(), token);
        StartAndStop.Stop stop = new StartAndStop.Stop(
                origin.time(request.timestamp()),
                Decimals.plainOrNull(request.meterStop()),
                reason,
                Text.clipOrNull(request.idTag(), Token.MAX_LENGTH),
                origin.stamp(),
                origin.receivedAt(),
                null,
                SampleReadings.register(SampleReadings.in("Transaction.End", samples)).stream()
                        .filter(reading -> Reading.isTotal(reading.source()))
                        .max(Reading.ORDER)
                        .map(Reading::value)
                        .orElse(null),
                (token != null && verdict != null && Driver.isNamedByStop(verdict, token, reason)) ? true : null);
        String reportedId =
                request.transactionId() == null ? null : request.transactionId().toPlainString();
        Optional<Sessions.Slot> given = Optional.ofNullable(reportedId)
                .filter(id -> TransactionIds.isReal(request.transactionId()))
                .map(id -> sessions.slot(origin, id))
                .filter(slot -> slot.hasStarted()
                        && slot.facts().ends().merge(StartAndStop.of(stop)).rivalStop() == null);
        StopSessionFinder.Match match = given.isPresent()
                ? new StopSessionFinder.Match(requireNonNull(reportedId), false)
                : finder.match(origin, request.transactionId(), stop);
        Sessions.Slot slot = given.orElseGet(() -> sessions.slot(origin, match.transactionId()));
        Pending logged = sampleLog.append(
                origin, Optional.of(slot.sessionId()), new SampleLog.Source(null, reportedId, null), samples);
        sessions.record(
                origin,
                slot,
                match.transactionId(),
                SessionFacts.NONE
                        .withEnds(StartAndStop.of(stop))
                        .sampled(
                                samples,
                                SignedSamples.keysOf(
                                        origin.station(), slot.facts().place()))
                        .marked(Flag.INFERRED, match.inferred()));
        logged.await();
        return verdict == null ? Answer.EMPTY : verdict.answer();
    }
}
