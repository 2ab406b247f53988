package dev.ampwire.functions.audit;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import dev.ampwire.model.secrets.Secrets;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One change or command that somebody asked for.
 *
 * @param actor the id of the API key, {@code admin} for the deployment's key, or {@code mqtt}
 * @param operation the route, or the kind of topic
 * @param target the path or topic
 * @param fields the top level of the body, without any text that could be a secret
 * @param status of the HTTP response; null on MQTT, or if the request was cut short
 */
@Copyable
record AuditEntry(
        String id,
        Instant at,
        String actor,
        @Nullable String address,
        String operation,
        String target,
        @Nullable String stationId,
        JsonNode fields,
        @Nullable Integer status)
        implements AuditEntryBuilder.With {
    private static final int MAX_FIELDS = 32;
    private static final int MAX_TEXT = 200;
    private static final Set<String> PLAIN_TEXT = Set.of(
            "command", "messageId", "id", "name", "role", "status", "registration", "validation", "tariffId", "type");

    /** Keeps only what is known to be harmless, so a route that is added later cannot leak a secret into the log. */
    static JsonNode fieldsOf(byte[] body) {
        ObjectNode fields = Json.object();
        try {
            ApiCall.parse(body).propertyStream().limit(MAX_FIELDS).forEach(field -> {
                String name = Text.clip(field.getKey(), MAX_TEXT);
                JsonNode value = field.getValue();
                if (value.isString() && PLAIN_TEXT.contains(name)) {
                    fields.put(name, Text.clip(value.asString(), MAX_TEXT));
                } else if (value.isString() || value.isContainer() || Secrets.isSecretSetting(name)) {
                    fields.put(name, Masking.MASK);
                } else {
                    fields.set(name, value);
                }
            });
        } catch (Problem notJson) {
            fields.put("bytes", body.length);
        }
        return fields;
    }
}
