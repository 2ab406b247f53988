package dev.ampwire.functions.tenants;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Caller;
import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tenants and their keys in the API. */
public record TenantRoutes(Tenants tenants, ApiKeys keys, Settings settings, Clock clock) implements Routes {
    record Me(@JsonUnwrapped Caller caller, String stationUrl) {}

    record NewTenant(String id) {}

    record Created(String id, String apiKey) {}

    record NewKey(
            @Nullable String name, Role role, @Nullable Instant expiresAt) {}

    record KeyView(
            String id,
            String name,
            Role role,
            Instant createdAt,
            @Nullable Instant expiresAt,
            @Nullable String apiKey) {
        static KeyView of(ApiKeys.ApiKey key, @Nullable String secret) {
            return new KeyView(key.id(), key.name(), key.role(), key.createdAt(), key.expiresAt(), secret);
        }
    }

    @Override
    public List<Route> all() {
        Stream<Route> forAdmins = Stream.of(
                Route.post("/tenants", forRoot(this::create)),
                Route.get("/tenants", forRoot(call -> tenants.all().page(call.page()))),
                Route.post("/tenants/{tenant}/keys", forRoot(call -> issue(existing(call), call))),
                Route.post("/keys", call -> issue(call.tenant(), call)),
                Route.get(
                        "/keys",
                        call -> keys.of(call.tenant()).page(call.page()).map(key -> KeyView.of(key, null))),
                Route.delete("/keys/{keyId}", this::revoke));
        return Stream.concat(Stream.of(Route.get("/me", this::me)), forAdmins.map(route -> route.needs(Role.ADMIN)))
                .toList();
    }

    private Me me(ApiCall call) {
        return new Me(call.caller(), settings.stationEndpoint(call.tenant()));
    }

    private WebResponse create(ApiCall call) {
        String id = call.body(NewTenant.class).id();
        tenants.create(id);
        return WebResponse.json(
                201,
                new Created(id, keys.issue(id, "first key", Role.ADMIN, null).secret()));
    }

    private WebResponse issue(String tenant, ApiCall call) {
        NewKey wanted = call.body(NewKey.class);
        if (wanted.expiresAt() != null && !wanted.expiresAt().isAfter(clock.instant())) {
            throw Problem.invalid("expiresAt", "must be in the future");
        }
        ApiKeys.Issued issued =
                keys.issue(tenant, requireNonNullElse(wanted.name(), ""), wanted.role(), wanted.expiresAt());
        return WebResponse.json(201, KeyView.of(issued.record(), issued.secret()));
    }

    private void revoke(ApiCall call) {
        if (!keys.revoke(call.tenant(), call.variable("keyId"))) {
            throw Problem.notFound("key", call.variable("keyId"));
        }
    }

    private String existing(ApiCall call) {
        if (!tenants.exists(call.variable("tenant"))) {
            throw Problem.notFound("tenant", call.variable("tenant"));
        }
        return call.variable("tenant");
    }

    private static Function<ApiCall, Object> forRoot(Function<ApiCall, Object> handler) {
        return call -> {
            if (!call.caller().equals(Caller.ROOT)) {
                throw new Problem(403, "This needs the deployment's admin key");
            }
            return handler.apply(call);
        };
    }
}
