package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.CommandEffect;
import dev.ampwire.functions.commands.CommandStore;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.storage.Key;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Links a remote start to the session that it produces. A 1.6 start does not name its cause, so the link is by token. */
public record RemoteStarts(CommandStore commandStore, Records records, Clock clock) implements CommandEffect {
    /** Longer than stations wait for a vehicle to be plugged in. */
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private static final Kind<Expected> KIND = new Kind<>(
                    "remote-start", Expected.class, expected -> key(expected.station(), expected.idToken()))
            .expires(expected -> Optional.of(expected.expiresAt()));

    record Request(
            @Nullable String idTag,
            @Nullable Integer connectorId,
            @Nullable IdToken idToken,
            @Nullable Integer evseId) {
        String token() {
            return idToken == null ? requireNonNull(idTag) : idToken.idToken();
        }
    }

    @Copyable
    record Expected(
            StationRef station,
            String idToken,
            @Nullable Integer evseId,
            String commandId,
            @Nullable String sessionId,
            Instant expiresAt)
            implements RemoteStartsExpectedBuilder.With {}

    @Override
    public void sending(SentCall sent) {
        Request request = sent.payload().as(Request.class);
        expect(
                sent.station(),
                request.token(),
                request.evseId() == null ? request.connectorId() : request.evseId(),
                sent.commandId());
    }

    @Override
    public void answered(SentCall sent, Payload answer, Stamp stamp) {
        if (!answer.isAccepted()) {
            failed(sent, stamp);
        }
    }

    @Override
    public void failed(SentCall sent, Stamp stamp) {
        forget(sent.station(), sent.payload().as(Request.class).token(), sent.commandId());
    }

    private void expect(StationRef station, String idToken, @Nullable Integer evseId, String commandId) {
        Expected expected = new Expected(
                station, idToken, evseId, commandId, null, clock.instant().plus(PATIENCE));
        records.upsert(
                KIND,
                key(station, idToken),
                stored -> stored.filter(known -> known.commandId().equals(commandId))
                        .orElse(expected));
    }

    private void forget(StationRef station, String idToken, String commandId) {
        records.load(KIND, key(station, idToken))
                .filter(stored -> stored.value().commandId().equals(commandId))
                .ifPresent(stored -> records.delete(KIND, stored));
    }

    /** The command that caused this session, if one did. */
    Optional<String> causeOf(StationRef station, String idToken, @Nullable Integer evseId, String sessionId) {
        Optional<String> command = records.update(
                        KIND,
                        key(station, idToken),
                        expected -> expected.sessionId() == null
                                        && (expected.evseId() == null
                                                || evseId == null
                                                || expected.evseId().equals(evseId))
                                ? expected.withIdToken(idToken).withSessionId(sessionId)
                                : expected)
                .filter(expected -> sessionId.equals(expected.sessionId()))
                .map(Expected::commandId);
        command.ifPresent(id -> commandStore.link(station, id, sessionId));
        return command;
    }

    private static Key key(StationRef station, String idToken) {
        return new Key(Keys.of("remote-starts", station), "token/" + Tokens.position(idToken));
    }
}
