package dev.ampwire.functions.console;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.tenants.SignIns;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.time.Instant;
import java.util.List;

/** One-time links that sign a browser in. */
public record SignInLinkRoutes(SignIns signIns, Settings settings) implements Routes {
    record Link(String url, Instant expiresAt) {}

    @Override
    public List<Route> all() {
        return List.of(Route.post("/sign-in-links", this::link).needs(Role.READ_ONLY));
    }

    /** The secret is in the fragment, which reaches no server's log. */
    private WebResponse link(ApiCall call) {
        if (call.request().header("authorization").isEmpty()) {
            throw new Problem(403, "A link needs the API key itself, or a sign-in could renew itself for ever");
        }
        SignIns.Secret secret = signIns.link(call.caller());
        return WebResponse.json(201, new Link(settings.apiUrl() + "/#/sign-in/" + secret.value(), secret.expiresAt()));
    }
}
