package dev.ampwire.functions.calls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ampwire.model.Json;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Hides the secrets that OCPP payloads can carry, before a payload is stored, logged or put in an event. */
public final class Masking {
    public static final String MASK = "********";

    private static final List<String> SECRET_WORDS =
            List.of("authorizationkey", "password", "passphrase", "passwd", "secret", "simpin", "apikey");
    private static final Pattern SECRET_NAME = Pattern.compile("(?i)psk$|" + String.join("|", SECRET_WORDS));
    private static final Set<String> VALUE_FIELDS = Set.of("value", "attributevalue", "actualvalue");
    private static final Pattern URL_LOGIN = Pattern.compile("(?<=://)[^/\\s\"]{1,512}@");
    private static final Pattern URL_SIGNATURE =
            Pattern.compile("(?i)(?<=[?&][\\w-]{0,24}(?:signature|sig|token|credential|password|key)=)[^&\\s\"]+");

    /** A shorter secret would be found in what is no echo of it. */
    private static final int SHORTEST_ECHO = 8;

    private Masking() {}

    public static JsonNode json(JsonNode payload) {
        return mask(payload, false);
    }

    /** For text that may not be JSON. If it does not parse, all that follows the name of a secret is hidden. */
    public static String text(String payload) {
        String lower = payload.toLowerCase(Locale.ROOT);
        if (SECRET_WORDS.stream().noneMatch(lower::contains)
                && !lower.contains("psk\"")
                && !lower.contains("\"vpn\"")) {
            return urls(payload);
        }
        try {
            JsonNode parsed = Json.parse(payload);
            JsonNode masked = json(parsed);
            return masked.equals(parsed) ? payload : masked.toString();
        } catch (JacksonException | NumberFormatException e) {
            // The value can also stand before its name, so only the name itself is safe to show.
            Matcher name = SECRET_NAME.matcher(payload);
            return MASK + (name.find() ? name.group() : "") + MASK;
        }
    }

    /** Hides known secrets wherever a JSON text quotes them, in any letter case. All other bytes stay. */
    public static byte[] echoes(byte[] payload, List<String> secrets) {
        String text = new String(payload, ISO_8859_1);
        for (String secret : secrets) {
            if (secret.length() >= SHORTEST_ECHO) {
                String quoted = new String(Json.bytes(secret), ISO_8859_1);
                String escaped = quoted.substring(1, quoted.length() - 1);
                for (String form : List.of(escaped, escaped.replace("/", "\\/"))) {
                    text = Pattern.compile(form, Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                            .matcher(text)
                            .replaceAll(MASK);
                }
            }
        }
        return text.getBytes(ISO_8859_1);
    }

    private static JsonNode mask(JsonNode node, boolean ofSecretSetting) {
        if (node.isArray()) {
            ArrayNode items = Json.MAPPER.createArrayNode();
            node.forEach(item -> items.add(mask(item, ofSecretSetting)));
            return items;
        }
        if (!node.isObject()) {
            return node.isString() ? StringNode.valueOf(urls(node.asString())) : node;
        }
        boolean secretSetting = ofSecretSetting
                || isSecret(node.path("key"))
                || isSecret(node.path("variable").path("name"));
        ObjectNode masked = Json.object();
        node.properties().forEach(field -> {
            String name = field.getKey();
            boolean secret = SECRET_NAME.matcher(name).find()
                    || (secretSetting && VALUE_FIELDS.contains(name.toLowerCase(Locale.ROOT)))
                    || (name.equals("key") && node.has("server"));
            masked.set(name, secret ? StringNode.valueOf(MASK) : mask(field.getValue(), secretSetting));
        });
        return masked;
    }

    /** Whether a configuration key or variable of this name holds a secret. */
    public static boolean isSecret(String name) {
        return SECRET_NAME.matcher(name).find() || name.equalsIgnoreCase("VpnKey");
    }

    private static boolean isSecret(JsonNode name) {
        return name.isString() && isSecret(name.asString());
    }

    private static String urls(String text) {
        return text.contains("://")
                ? URL_SIGNATURE
                        .matcher(URL_LOGIN.matcher(text).replaceAll(MASK + "@"))
                        .replaceAll(MASK)
                : text;
    }
}
