package dev.ampwire.functions.chargingcommands;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.commands.UnifiedCommand;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.LocalLists;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives a station the tokens with which it can authorize while offline, under the next version. */
public record SyncLocalList(Tokens tokens, LocalLists localLists) implements UnifiedCommand<SyncLocalList.Request> {
    private static final int MAX_TOKENS = 1000;

    /**
     * @param idTokens null for all that are accepted at the station
     * @param differential whether the rest of the station's list stays; a named token that Ampwire does not have is then removed
     */
    record Request(@Nullable List<String> idTokens, boolean differential) {}

    @Override
    public Class<Request> payloadType() {
        return Request.class;
    }

    @Override
    public Call call(Context context, Request request) {
        List<ObjectNode> entries = request.idTokens() == null
                ? all(context)
                : InParallel.map(
                        request.idTokens(),
                        idToken -> tokens.find(context.tenant(), idToken)
                                .map(token -> entry(context, token))
                                .orElseGet(() -> removal(context, idToken, request.differential())));
        return Call.of(
                "SendLocalList",
                context.is16() ? "listVersion" : "versionNumber",
                Math.max(0, localLists.version(context.station().ref())) + 1L,
                "updateType",
                request.differential() ? "Differential" : "Full",
                "localAuthorizationList",
                entries.isEmpty() ? null : entries);
    }

    @Override
    public ObjectNode result(JsonNode request, SentCall sent, Payload answer) {
        return UnifiedCommand.super.result(request, sent, answer).put("version", LocalLists.versionIn(sent.payload()));
    }

    private List<ObjectNode> all(Context context) {
        StationRef station = context.station().ref();
        int longest = context.is16() ? 20 : context.protocol() == Protocol.OCPP_201 ? 36 : Token.MAX_LENGTH;
        List<Token> accepted = tokens.first(
                station.tenant(),
                token -> token.idToken().length() <= longest
                        && token.at(station, context.now()).accepted(),
                MAX_TOKENS + 1);
        if (accepted.size() > MAX_TOKENS) {
            throw Problem.invalid(
                    "payload.idTokens",
                    "more than " + MAX_TOKENS
                            + " tokens are accepted here; name them, in several differential commands");
        }
        return accepted.stream().map(token -> entry(context, token)).toList();
    }

    private static ObjectNode entry(Context context, Token token) {
        Object info = token.at(context.station().ref(), context.now()).info(context.protocol());
        return context.is16()
                ? UnifiedCommand.fields("idTag", token.idToken(), "idTagInfo", info)
                : UnifiedCommand.fields("idToken", new IdToken(token.idToken(), token.type()), "idTokenInfo", info);
    }

    private static ObjectNode removal(Context context, String idToken, boolean differential) {
        if (!differential) {
            throw Problem.invalid("payload.idTokens", "'" + idToken + "' is not a token");
        }
        return context.is16()
                ? UnifiedCommand.fields("idTag", idToken)
                : UnifiedCommand.fields("idToken", new IdToken(idToken, Token.DEFAULT_TYPE));
    }
}
