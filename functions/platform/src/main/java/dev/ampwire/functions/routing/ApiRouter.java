package dev.ampwire.functions.routing;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.ApiDescription;
import dev.ampwire.functions.api.Caller;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.audit.AuditLog;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.tenants.Authenticator;
import dev.ampwire.functions.web.PathIds;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The HTTP API: authenticates a request, finds its route, and checks the caller's role. */
public final class ApiRouter implements WebHandler {
    public static final String BASE = "/api/v1";

    /** In Base64 this is within Lambda's 6 MB. */
    private static final int MAX_PAGE_BYTES = 4_000_000;

    private final Authenticator authenticator;
    private final AuditLog audit;
    private final List<Route> routes;

    public ApiRouter(Authenticator authenticator, AuditLog audit, List<Routes> features) {
        this.authenticator = authenticator;
        this.audit = audit;
        // A brace sorts after letters, so a fixed segment is tried before a variable one.
        this.routes = features.stream()
                .flatMap(feature -> feature.all().stream())
                .sorted(Comparator.comparing(Route::path))
                .toList();
        routes.forEach(ApiDescription::operation);
    }

    @Override
    public WebResponse handle(WebRequest request) {
        List<String> segments =
                PathIds.read(request.segments().subList(2, request.segments().size()));
        if (request.method().equals("GET") && segments.equals(List.of("openapi.json"))) {
            return WebResponse.json(200, ApiDescription.OPEN_API);
        }
        if (request.method().equals("GET") && segments.equals(List.of("asyncapi.json"))) {
            return WebResponse.json(200, Json.resource("/asyncapi.json"));
        }
        Caller caller = authenticator.authenticate(request);
        Set<String> otherMethods = new TreeSet<>();
        for (Route route : routes) {
            Optional<Map<String, String>> variables = route.match(segments);
            if (variables.isPresent() && route.method().equals(request.method())) {
                ApiCall call = new ApiCall(request, caller, route, variables.get());
                return audit.around(call, () -> answer(call));
            }
            variables.ifPresent(unused -> otherMethods.add(route.method()));
        }
        if (otherMethods.isEmpty()) {
            throw Problem.notFound("route", request.rawPath());
        }
        String allowed = String.join(", ", otherMethods);
        return new Problem(405, "This route takes " + allowed).response().with("Allow", allowed);
    }

    private WebResponse answer(ApiCall call) {
        if (!call.caller().role().includes(call.route().role())) {
            throw new Problem(
                    403,
                    "This needs a key with the role "
                            + Json.tree(call.route().role()).asString());
        }
        call.variables().forEach(ApiCall::checkLength);
        ApiDescription.checkQuery(call.route(), call.request().query());
        return respond(call);
    }

    /** Items can be far larger than they are stored, so a page that turns out too large is made again, shorter. */
    private static WebResponse respond(ApiCall call) {
        Object result = call.route().handler().apply(call);
        WebResponse response = result instanceof WebResponse made ? made : WebResponse.json(200, result);
        if (response.body().length > MAX_PAGE_BYTES
                && result instanceof Page<?> page
                && call.page().limit() > 1) {
            return respond(call.limitedTo(
                    Math.max(1, Math.min(call.page().limit(), page.items().size()) / 2)));
        }
        return response;
    }
}
