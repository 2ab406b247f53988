package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.partners.HandshakeLimiter;
import dev.ampwire.functions.partners.Handshakes;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.PartnerException;
import dev.ampwire.functions.web.Problem;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The credentials module, with which a partner registers, renews its registration or ends it. */
public record CredentialsModule(Handshakes handshakes, HandshakeLimiter limiter) implements ModuleHandler {
    @Override
    public OcpiCall.Result answer(OcpiCall call) {
        return OcpiCall.Result.of(credentials(call));
    }

    private @Nullable JsonNode credentials(OcpiCall call) {
        Partner partner = call.partner();
        String method = call.request().method();
        call.expect(0, 0, "GET", "POST", "PUT", "DELETE");
        if (method.equals("GET")) {
            return handshakes.credentials(partner, call.version(), call.caller().token());
        }
        if (!partner.options().handshake()) {
            throw new Problem(405, "This token was issued directly, and needs no registration");
        }
        if (method.equals("POST") == partner.isConnected()) {
            throw new Problem(
                    405,
                    partner.isConnected()
                            ? "Already registered. Use PUT to renew."
                            : "Not registered. Use POST first.");
        }
        if (method.equals("DELETE")) {
            handshakes.unregistered(partner);
            return null;
        }
        return limiter.run(() -> register(call));
    }

    private JsonNode register(OcpiCall call) {
        try {
            return handshakes.accept(call.partner(), call.version(), call.body());
        } catch (PartnerException e) {
            throw new OcpiException(
                    200,
                    e.ocpiStatus() == PartnerException.UNSUPPORTED_VERSION
                            ? e.ocpiStatus()
                            : OcpiException.CLIENT_API_UNUSABLE,
                    "Your versions could not be used. " + e.reason());
        }
    }
}
