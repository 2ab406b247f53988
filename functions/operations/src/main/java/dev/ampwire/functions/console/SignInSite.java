package dev.ampwire.functions.console;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.audit.AuditLog;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.functions.tenants.Authenticator;
import dev.ampwire.functions.tenants.SignIns;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/** Exchanges an API key or a one-time link for a cookie. It is apart from the router, which knows no links. */
public record SignInSite(SignIns signIns, Authenticator authenticator, AuditLog auditLog, Settings settings)
        implements WebHandler {
    public static final String PATH = "/sign-in";

    record SignedIn(Instant expiresAt) {}

    @Override
    public WebResponse handle(WebRequest request) {
        if (request.method().equals("DELETE")) {
            signIns.close(request);
            return withCookie(WebResponse.NO_CONTENT, request, "", Duration.ZERO);
        }
        if (!request.method().equals("POST")) {
            return new Problem(405, "This route takes DELETE, POST").response().with("Allow", "DELETE, POST");
        }
        ApiCall call = new ApiCall(request, authenticator.admit(request), Route.post(PATH, this::open), Map.of());
        return auditLog.around(call, () -> open(call));
    }

    private WebResponse open(ApiCall call) {
        SignIns.Secret cookie = signIns.open(call.caller());
        return withCookie(
                WebResponse.json(200, new SignedIn(cookie.expiresAt())),
                call.request(),
                cookie.value(),
                SignIns.LIFETIME);
    }

    /** The browser's origin tells of TLS that ends at a proxy, which the deployment's own URL may not. */
    private WebResponse withCookie(WebResponse response, WebRequest request, String value, Duration lifetime) {
        boolean tls = request.header("origin").orElse(settings.apiUrl()).startsWith("https:");
        return response.with(
                "Set-Cookie",
                "%s=%s; Path=%s; Max-Age=%s; HttpOnly; SameSite=Strict%s"
                        .formatted(SignIns.COOKIE, value, ApiRouter.BASE, lifetime.toSeconds(), tls ? "; Secure" : ""));
    }
}
