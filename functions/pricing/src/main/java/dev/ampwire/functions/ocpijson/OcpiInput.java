package dev.ampwire.functions.ocpijson;

import dev.ampwire.functions.api.ApiDescription;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads OCPI objects as parties really write them: null for a field that is absent, and UTC times without a Z. */
public final class OcpiInput {
    private static final Set<String> TIMES =
            Set.of("last_updated", "start_date_time", "end_date_time", "expiry_date", "period_begin", "period_end");
    private static final Pattern ZONELESS = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?");

    private OcpiInput() {}

    /** Throws a {@link Problem} unless the object fits the schema of this name. */
    public static ObjectNode checked(String schema, JsonNode json) {
        JsonNode tidy = json.deepCopy();
        tidy(tidy);
        ApiDescription.check(schema, tidy);
        return (ObjectNode) tidy;
    }

    /** Throws a {@link Problem} unless this is a CiString(36). */
    public static String id(String id) {
        if (!id.matches("[!-~]([ -~]{0,34}[!-~])?") || id.matches("\\.\\.?")) {
            throw Problem.invalid("id", "must be 1 to 36 printable ASCII characters");
        }
        return id;
    }

    /** OCPI's ids ignore letter case. */
    public static String normal(String id) {
        return id.toUpperCase(Locale.ROOT);
    }

    public static void checkSize(String what, Object value, int maxKilobytes) {
        if (Json.bytes(value).length > maxKilobytes * 1000) {
            throw new Problem(422, "A " + what + " has at most " + maxKilobytes + " KB of JSON");
        }
    }

    private static void tidy(JsonNode json) {
        if (json instanceof ObjectNode object) {
            object.removeNulls();
            for (String name : TIMES) {
                if (object.path(name).isString()
                        && ZONELESS.matcher(object.path(name).asString()).matches()) {
                    object.put(name, object.path(name).asString() + "Z");
                }
            }
        }
        json.forEach(OcpiInput::tidy);
    }
}
