package dev.ampwire.functions.ocmf;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import java.util.List;

/** Signed readings in the API. A check changes nothing, so a read-only key may ask for one. */
public record SignedReadingRoutes() implements Routes {
    record Request(String data, String publicKey) {}

    @Override
    public List<Route> all() {
        return List.of(
                Route.post("/signed-readings/check", SignedReadingRoutes::check).needs(Role.READ_ONLY));
    }

    private static RecordCheck check(ApiCall call) {
        Request request = call.body(Request.class);
        return RecordCheck.of(request.data(), request.publicKey());
    }
}
