package dev.ampwire.functions.commands;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.ApiDescription;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.time.Instant;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A command with one payload and one result for every OCPP version. Its payload's schema is {@code {name}Command} in the
 * API's description.
 *
 * @param <P> the payload
 */
public interface UnifiedCommand<P> {
    record Context(Station station, Protocol protocol, String commandId, Instant now) {
        public String tenant() {
            return station.ref().tenant();
        }

        public boolean is16() {
            return protocol.is16();
        }

        /** An id for the request, reservation or the like, which is the same whenever this command is translated. */
        public int number() {
            return Keys.positiveInt(commandId);
        }
    }

    /** @param payload a record or map, whose nulls are left out */
    record Call(String action, Object payload) {
        /** From names and values in turn. */
        public static Call of(String action, @Nullable Object... fields) {
            return new Call(action, fields(fields));
        }
    }

    Class<P> payloadType();

    Call call(Context context, P payload);

    /** Every result has a {@code status}. */
    default ObjectNode result(JsonNode request, SentCall sent, Payload answer) {
        return Json.object().put("status", answer.json().has("status") ? answer.status() : "Accepted");
    }

    /** Throws a {@link Problem} for an invalid payload. */
    default Call translate(Context context, String name, JsonNode payload) {
        P request;
        try {
            ApiDescription.check(name + "Command", payload);
            request = ApiCall.bind(payload, payloadType());
        } catch (Problem invalid) {
            throw invalid.within("payload");
        }
        return call(context, request);
    }

    /** An object from names and values in turn, without the null ones. */
    static ObjectNode fields(@Nullable Object... namesAndValues) {
        ObjectNode object = Json.object();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Object value = namesAndValues[i + 1];
            if (value != null) {
                object.set(String.valueOf(namesAndValues[i]), Json.sparseTree(value));
            }
        }
        return object;
    }

    /** A command that needs no result of its own. */
    public static <P> UnifiedCommand<P> of(Class<P> type, BiFunction<Context, P, Call> translation) {
        return new UnifiedCommand<>() {
            @Override
            public Class<P> payloadType() {
                return type;
            }

            @Override
            public Call call(Context context, P payload) {
                return translation.apply(context, payload);
            }
        };
    }
}
