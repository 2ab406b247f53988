package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.PartnerAuthenticator;
import dev.ampwire.functions.partners.Party;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A partner's authenticated request to one module.
 *
 * @param moduleUrl where partners reach the module
 * @param path the segments after the module's name
 */
record OcpiCall(
        WebRequest request,
        PartnerAuthenticator.CallingPartner caller,
        OcpiVersion version,
        String moduleUrl,
        List<String> path) {
    /** Three ids of 36 characters, each with a slash at every second one. */
    static final int MAX_SEGMENTS = 54;

    /** What goes into the envelope of a successful answer. */
    record Result(int status, @Nullable Object data, Map<String, String> headers) {
        static Result of(@Nullable Object data) {
            return new Result(200, data, Map.of());
        }
    }

    Partner partner() {
        return caller.partner();
    }

    String tenant() {
        return partner().tenant();
    }

    JsonNode body() {
        return ApiCall.parse(request.body());
    }

    Optional<String> query(String name) {
        return Optional.ofNullable(request.query().get(name)).filter(value -> !value.isEmpty());
    }

    /** Throws a {@link Problem} unless the path has this many segments and the method is one of these. */
    void expect(int fewest, int most, String... methods) {
        if (path.size() < fewest || path.size() > most) {
            throw Problem.notFound("path", request.rawPath());
        }
        if (!List.of(methods).contains(request.method())) {
            throw new Problem(405, "This endpoint takes " + String.join(", ", methods));
        }
    }

    /** The party that the routing headers name as {@code from} or {@code to}. */
    static Optional<Party> party(WebRequest request, String side) {
        return request.header("ocpi-" + side + "-country-code")
                .filter(code -> code.matches("[A-Za-z]{2}"))
                .flatMap(code -> request.header("ocpi-" + side + "-party-id")
                        .filter(id -> id.matches("[A-Za-z0-9]{3}"))
                        .map(id -> new Party(code, id)));
    }

    /** A hub that asks for one of its clients acts only for that client's drivers. */
    boolean owns(@Nullable PartnerDriver guest) {
        return guest != null
                && guest.partnerId().equals(partner().id())
                && party(request, "from")
                        .filter(from ->
                                partner().isHub() && !from.equals(partner().party()))
                        .map(new Party(guest.countryCode(), guest.partyId())::equals)
                        .orElse(true);
    }
}
