package dev.ampwire.functions.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import dev.ampwire.model.schema.Validator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Holds responses and events to the OpenAPI file. Here an object may have no field that the file does not name. */
public final class Described {
    public static final JsonNode OPEN_API = closed(Json.resource("/openapi.json"));

    private static final Map<String, Validator> VALIDATORS = new ConcurrentHashMap<>();

    private static final List<Route> ROUTES = OPEN_API.path("paths")
            .propertyStream()
            .sorted(Map.Entry.comparingByKey())
            .map(route -> new Route(Pattern.compile(route.getKey().replaceAll("\\{\\w+}", "[^/]+")), route.getValue()))
            .toList();

    private record Route(Pattern path, JsonNode operations) {}

    private Described() {}

    public static void checkResponse(String method, String path, int status, String contentType, JsonNode body) {
        JsonNode responses = ROUTES.stream()
                .filter(route -> route.path().matcher(path).matches())
                .map(route ->
                        route.operations().path(method.toLowerCase(Locale.ROOT)).path("responses"))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(null);
        if (status >= 400) {
            assertThat(contentType).isEqualTo("application/problem+json");
            check(OPEN_API.at("/components/schemas/Problem"), body, "a problem");
        } else if (!path.endsWith("api.json")) {
            assertThat(responses != null && responses.has(Integer.toString(status)))
                    .as("%s %s may answer %s", method, path, status)
                    .isTrue();
            JsonNode schema = responses.path(Integer.toString(status)).at("/content/application~1json/schema");
            if (!schema.isMissingNode()) {
                check(schema, body, method + " " + path);
            }
        }
    }

    public static JsonNode checkEvent(JsonNode event) {
        JsonNode schema = OPEN_API.path("webhooks")
                .path(event.path("eventType").asString())
                .at("/post/requestBody/content/application~1json/schema");
        assertThat(schema.isObject())
                .as("the event type of %s is described", event)
                .isTrue();
        check(schema, event, "an event");
        return event;
    }

    public static void check(JsonNode schema, JsonNode value, String what) {
        Validator validator = VALIDATORS.computeIfAbsent(
                schema.toString(),
                text -> new Validator(((ObjectNode) schema.deepCopy()).set("components", OPEN_API.path("components"))));
        assertThat(validator.check(value))
                .as("%s as described: %s", what, value)
                .isEmpty();
    }

    private static JsonNode closed(JsonNode node) {
        node.forEach(Described::closed);
        if (node instanceof ObjectNode object
                && object.has("required")
                && object.path("required").size() + object.path("x-added").size()
                        == object.path("properties").size()
                && object.path("type").isString()
                && !object.has("additionalProperties")) {
            object.put("additionalProperties", false);
        }
        return node;
    }
}
