package dev.ampwire.functions.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.storage.aws.Metric;
import java.time.Clock;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** Runs a function behind an HTTP API, in payload format 2.0. */
public final class HttpFunction implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
    private final LambdaHost host;
    private final WebHandler handler;

    public HttpFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    public HttpFunction(Map<String, String> variables, Clock clock) {
        host = new LambdaHost(variables, clock);
        FunctionSpec.OnHttp function = host.function(FunctionSpec.OnHttp.class);
        handler = function.handler().apply(host.backend());
        host.prime(function);
    }

    @Override
    public APIGatewayV2HTTPResponse handleRequest(APIGatewayV2HTTPEvent event, Context context) {
        boolean keepWarm = event.getRequestContext() == null;
        WebResponse response = keepWarm ? WebResponse.NO_CONTENT : handler.handle(request(event));
        if (response.status() >= 500) {
            host.report(Metric.API_FAULTS, 1);
        }
        return GatewayResponses.of(response);
    }

    private static WebRequest request(APIGatewayV2HTTPEvent event) {
        Map<String, String> headers = new HashMap<>(requireNonNullElse(event.getHeaders(), Map.of()));
        if (event.getCookies() != null) {
            headers.put("cookie", String.join("; ", event.getCookies()));
        }
        String body = requireNonNullElse(event.getBody(), "");
        APIGatewayV2HTTPEvent.RequestContext.Http http =
                event.getRequestContext().getHttp();
        return new WebRequest(
                http.getMethod(),
                event.getRawPath(),
                requireNonNullElse(event.getRawQueryString(), ""),
                headers,
                event.getIsBase64Encoded() ? Base64.getDecoder().decode(body) : body.getBytes(UTF_8),
                http.getSourceIp());
    }
}
