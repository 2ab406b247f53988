package dev.ampwire.functions.api;

import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.schema.Validator;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** The OpenAPI file, from which requests are validated so that it cannot say one thing while the API does another. */
public final class ApiDescription {
    public static final JsonNode OPEN_API = Json.resource("/openapi.json");

    private static final Map<String, Validator> VALIDATORS = new ConcurrentHashMap<>();

    private ApiDescription() {}

    public static Collection<String> eventTypes() {
        return OPEN_API.path("webhooks").propertyNames();
    }

    /** Throws a 422 {@link Problem} unless the value fits the schema of this name. */
    public static void check(String schemaName, JsonNode value) {
        Validator validator = VALIDATORS.computeIfAbsent(
                schemaName,
                name -> new Validator(Json.object()
                        .put("$ref", "#/components/schemas/" + name)
                        .set("components", OPEN_API.path("components"))));

        List<Validator.Violation> violations = validator.check(value);
        if (!violations.isEmpty()) {
            throw Problem.invalid(violations);
        }
    }

    /** The schemas of the properties of the schema of this name. */
    public static JsonNode fields(String schemaName) {
        return OPEN_API.at("/components/schemas").path(schemaName).path("properties");
    }

    /** Whether the schema of this name has every field of the object. */
    public static boolean knowsFields(String schemaName, JsonNode object) {
        return object.propertyNames().stream().allMatch(fields(schemaName)::has);
    }

    public static JsonNode operation(Route route) {
        JsonNode operation =
                OPEN_API.path("paths").path(route.path()).path(route.method().toLowerCase(Locale.ROOT));
        if (operation.isMissingNode()) {
            throw new IllegalStateException(route.method() + " " + route.path() + " is not in the OpenAPI file");
        }
        return operation;
    }

    static String bodySchema(Route route) {
        String reference = operation(route)
                .at("/requestBody/content/application~1json/schema/$ref")
                .asString();
        return reference.substring(reference.lastIndexOf('/') + 1);
    }

    /** A misspelt filter must not quietly select everything. */
    public static void checkQuery(Route route, Map<String, String> query) {
        Map<String, JsonNode> known = new TreeMap<>();
        for (JsonNode parameter : operation(route).path("parameters")) {
            if (parameter.path("in").asString().equals("query")) {
                known.put(parameter.path("name").asString(), parameter.path("schema"));
            }
        }
        query.forEach((name, value) -> {
            JsonNode schema = known.get(name);
            if (schema == null) {
                throw Problem.badRequest(name, "is not a parameter of this route, which takes " + known.keySet());
            }
            List<String> allowed = schema.path("type").asString("").equals("boolean")
                    ? List.of("true", "false")
                    : schema.path("enum").valueStream().map(JsonNode::asString).toList();
            if (!allowed.isEmpty() && !value.isEmpty() && !allowed.contains(value)) {
                throw Problem.badRequest(name, "must be one of " + allowed);
            }
            ApiCall.checkLength(name, value);
        });
    }
}
