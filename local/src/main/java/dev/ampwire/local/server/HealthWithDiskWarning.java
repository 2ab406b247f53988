package dev.ampwire.local.server;

import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Json;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.node.ObjectNode;

/** Adds {@code "disk": "low"} to a healthy answer. It gives no figures, since that path needs no key. */
record HealthWithDiskWarning(WebHandler api, BooleanSupplier diskIsLow) implements WebHandler {
    @Override
    public WebResponse handle(WebRequest request) {
        WebResponse response = api.handle(request);
        if (!diskIsLow.getAsBoolean()
                || response.status() != 200
                || !(request.rawPath() + "/").startsWith("/healthz/")) {
            return response;
        }
        return WebResponse.json(
                200, Json.read(response.body(), ObjectNode.class).put("disk", "low"));
    }
}
