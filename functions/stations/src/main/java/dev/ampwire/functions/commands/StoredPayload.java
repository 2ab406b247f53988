package dev.ampwire.functions.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.records.PackedJson;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import dev.ampwire.storage.Vault;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A payload at rest.
 *
 * @param shown with its secrets masked
 * @param sealed the whole of it, sealed for the bridge, if it has any
 */
public record StoredPayload(PackedJson shown, @Nullable String sealed) {
    static StoredPayload of(Vault vault, JsonNode payload) {
        JsonNode masked = Masking.json(payload);
        return new StoredPayload(
                PackedJson.of(masked), masked.equals(payload) ? null : vault.seal(Vault.COMMANDS, Json.bytes(payload)));
    }

    JsonNode open(Vault vault) {
        return sealed == null ? shown.json() : Json.parse(vault.open(Vault.COMMANDS, sealed));
    }

    Message message(String topic) {
        return sealed == null
                ? new Message(topic, Json.bytes(shown.json()))
                : new Message(topic, sealed.getBytes(UTF_8)).with(Property.SEALED, "true");
    }
}
