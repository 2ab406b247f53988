package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The templates' HTTP API, with its default route. */
record ApiGateway(Cloud cloud, Lambda lambda) {
    /** Lambda's limit on an event, in which a body counts as it is escaped or encoded. */
    private static final int MAX_EVENT_BYTES = 6_291_456;

    Loopback.Response handle(Loopback.Request request) {
        Templates templates = cloud.templates();
        Resource route = templates.only("ApiGatewayV2::Route");
        Resource stage = templates.only("ApiGatewayV2::Stage");
        if (!route.text("/RouteKey").equals("$default")
                || !stage.text("/StageName").equals("$default")
                || !stage.at("/AutoDeploy").asBoolean(false)) {
            return Loopback.Response.json(404, Map.of("message", "Not Found"));
        }
        Resource integration = templates
                .named("ApiGatewayV2::Integration", route.text("/Target").replace("integrations/", ""))
                .orElseThrow();
        String function = integration.text("/IntegrationUri");
        if (!cloud.iam.admits(
                        function,
                        "apigateway",
                        Templates.arn("execute-api", route.text("/ApiId") + "/$default/$default"))
                || !integration.text("/PayloadFormatVersion").equals("2.0")) {
            return Loopback.Response.json(500, Map.of("message", "Internal Server Error"));
        }
        ObjectNode event = event(request);
        if (Json.bytes(event).length > MAX_EVENT_BYTES) {
            return Loopback.Response.json(413, Map.of("message", "Request Entity Too Large"));
        }
        JsonNode result = lambda.invoke(function, event);
        Map<String, String> headers = new HashMap<>();
        result.path("headers").forEachEntry((name, value) -> headers.put(name, value.asString()));
        String body = result.path("body").asString("");
        return new Loopback.Response(
                result.path("statusCode").asInt(),
                headers,
                result.path("isBase64Encoded").asBoolean(false)
                        ? Base64.getDecoder().decode(body)
                        : body.getBytes(UTF_8));
    }

    static ObjectNode event(Loopback.Request request) {
        Map<String, String> headers = new TreeMap<>(request.headers());
        String cookies = headers.remove("cookie");
        boolean binary =
                request.body().length > 0 && !request.header("content-type").matches("text/.*|application/json.*");
        // An HTTP API decodes even the rawPath, and then ends it at a question mark that this has brought out.
        String path =
                URLDecoder.decode(request.path().replace("+", "%2B"), UTF_8).split("\\?", 2)[0];
        ObjectNode event = Json.object()
                .put("version", "2.0")
                .put("routeKey", "$default")
                .put("rawPath", path)
                .put("rawQueryString", request.query())
                .put("isBase64Encoded", binary)
                .set("headers", Json.tree(headers));
        if (cookies != null) {
            event.set("cookies", Json.tree(cookies.split("; *", -1)));
        }
        if (request.body().length > 0) {
            event.put("body", binary ? Base64.getEncoder().encodeToString(request.body()) : request.text());
        }
        event.putObject("requestContext")
                .put("stage", "$default")
                .putObject("http")
                .put("method", request.method())
                .put("path", path)
                .put("sourceIp", "127.0.0.1");
        return event;
    }
}
