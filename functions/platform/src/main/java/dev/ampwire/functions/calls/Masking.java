package dev.ampwire.functions.calls;

import dev.ampwire.model.Json;
import dev.ampwire.model.secrets.Secrets;
import java.util.Locale;
import java.util.regex.Matcher;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Hides the secrets that OCPP payloads can carry, before a payload is stored, logged or put in an event. */
public final class Masking {
    public static final String MASK = Secrets.MASK;

    private Masking() {}

    public static JsonNode json(JsonNode payload) {
        return mask(payload, false);
    }

    /** For text that may not be JSON. If it does not parse, all that follows the name of a secret is hidden. */
    public static String text(String payload) {
        String lower = payload.toLowerCase(Locale.ROOT);
        if (Secrets.WORDS.stream().noneMatch(lower::contains)
                && !lower.contains("psk\"")
                && !lower.contains("\"vpn\"")) {
            return Secrets.maskUrls(payload);
        }
        try {
            JsonNode parsed = Json.parse(payload);
            JsonNode masked = json(parsed);
            return masked.equals(parsed) ? payload : masked.toString();
        } catch (JacksonException | NumberFormatException e) {
            // The value can also stand before its name, so only the name itself is safe to show.
            Matcher name = Secrets.NAME.matcher(payload);
            return MASK + (name.find() ? name.group() : "") + MASK;
        }
    }

    private static JsonNode mask(JsonNode node, boolean ofSecretSetting) {
        if (node.isArray()) {
            ArrayNode items = Json.MAPPER.createArrayNode();
            node.forEach(item -> items.add(mask(item, ofSecretSetting)));
            return items;
        }
        if (!node.isObject()) {
            return node.isString() ? StringNode.valueOf(Secrets.maskUrls(node.asString())) : node;
        }
        boolean secretSetting = ofSecretSetting
                || isSecret(node.path("key"))
                || isSecret(node.path("variable").path("name"));
        ObjectNode masked = Json.object();
        node.properties().forEach(field -> {
            String name = field.getKey();
            boolean secret = Secrets.NAME.matcher(name).find()
                    || (secretSetting && Secrets.VALUE_FIELDS.contains(name.toLowerCase(Locale.ROOT)))
                    || (name.equals("key") && node.has("server"));
            masked.set(name, secret ? StringNode.valueOf(MASK) : mask(field.getValue(), secretSetting));
        });
        return masked;
    }

    private static boolean isSecret(JsonNode name) {
        return name.isString() && Secrets.isSecretSetting(name.asString());
    }
}
