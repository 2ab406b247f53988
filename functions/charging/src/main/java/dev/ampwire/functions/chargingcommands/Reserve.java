package dev.ampwire.functions.chargingcommands;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.commands.UnifiedCommand;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.functions.tokens.Tokens;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Holds an EVSE for a token and its group. */
public record Reserve(Tokens tokens) implements UnifiedCommand<Reserve.Request> {
    private static final Duration DEFAULT_HOLD = Duration.ofMinutes(15);

    record Request(
            String idToken,
            @Nullable String tokenType,
            @Nullable Integer evseId,
            @Nullable Instant expiresAt,
            @Nullable Integer reservationId) {}

    public record Cancellation(int reservationId) {}

    public static Call cancel(Context context, Cancellation cancellation) {
        return new Call("CancelReservation", cancellation);
    }

    @Override
    public Class<Request> payloadType() {
        return Request.class;
    }

    @Override
    public Call call(Context context, Request request) {
        Instant expiresAt =
                requireNonNullElse(request.expiresAt(), context.now().plus(DEFAULT_HOLD));
        int id = requireNonNullElse(request.reservationId(), context.number());
        String parent = tokens.find(context.tenant(), request.idToken())
                .map(Token::parent)
                .orElse(null);
        if (context.is16()) {
            return Call.of(
                    "ReserveNow",
                    "reservationId",
                    id,
                    "connectorId",
                    requireNonNullElse(request.evseId(), 0),
                    "expiryDate",
                    expiresAt,
                    "idTag",
                    request.idToken(),
                    "parentIdTag",
                    parent);
        }
        return Call.of(
                "ReserveNow",
                "id",
                id,
                "evseId",
                request.evseId(),
                "expiryDateTime",
                expiresAt,
                "idToken",
                tokens.typed(context.tenant(), request.idToken(), request.tokenType()),
                "groupIdToken",
                parent == null ? null : new IdToken(parent, "Central"));
    }

    @Override
    public ObjectNode result(JsonNode request, SentCall sent, Payload answer) {
        return UnifiedCommand.super
                .result(request, sent, answer)
                .set(
                        "reservationId",
                        sent.payload().json().path(answer.protocol().is16() ? "reservationId" : "id"));
    }
}
