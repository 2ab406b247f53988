package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.partnerdrivers.PartnerToken;
import dev.ampwire.functions.partnerdrivers.PartnerTokens;
import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Party;
import dev.ampwire.functions.web.Problem;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The tokens module, to which a partner pushes its drivers' tokens. */
public record TokensModule(PartnerTokens tokens) implements ModuleHandler {
    @Override
    public OcpiCall.Result answer(OcpiCall call) {
        call.expect(3, OcpiCall.MAX_SEGMENTS, "GET", "PUT", "PATCH");
        if (!call.partner().speaksFor(party(call))) {
            throw new Problem(404, "The path names a party that this partner does not speak for");
        }
        if (call.request().method().equals("PUT")) {
            return new OcpiCall.Result(
                    tokens.put(call.partner(), read(call, call.body(), call.version())) ? 201 : 200, null, Map.of());
        }
        PartnerToken token = types(call).stream()
                .flatMap(type -> tokens.find(call.partner(), party(call), uid(call), type).stream())
                .findFirst()
                .orElseThrow(() -> new OcpiException(404, OcpiException.UNKNOWN_TOKEN, "There is no such token"));
        if (call.request().method().equals("GET")) {
            return OcpiCall.Result.of(token.in(call.version()));
        }
        if (!(call.body() instanceof ObjectNode fields)) {
            throw Problem.invalid("", "must be an object");
        }
        // A missing last_updated breaks 2.2.1's rules, but refusing for it would leave a blocked card valid.
        ObjectNode patch = fields.has("auth_id") ? fields.set("contract_id", fields.remove("auth_id")) : fields;
        tokens.change(call.partner(), token, stored -> {
            PartnerToken changed = read(call, stored.in(OcpiVersion.V221).setAll(patch), OcpiVersion.V221);
            if (!changed.type().equals(stored.type())) {
                throw Problem.invalid("type", "cannot be changed");
            }
            return changed;
        });
        return OcpiCall.Result.of(null);
    }

    private static PartnerToken read(OcpiCall call, JsonNode json, OcpiVersion version) {
        PartnerToken token = PartnerToken.read(json, version, party(call));
        if (!token.uid().equalsIgnoreCase(uid(call))) {
            throw Problem.invalid("uid", "must be the one in the path");
        }
        if (!token.party().equals(party(call))) {
            throw Problem.invalid("party_id", "must be the one in the path, and so must country_code");
        }
        if (call.query("type").filter(type -> !type.equals(token.type())).isPresent()) {
            throw Problem.invalid("type", "must be the one in the query");
        }
        return token;
    }

    /** Partners often leave the type out, and 2.1.1 has no way to give it. */
    private static List<String> types(OcpiCall call) {
        return Stream.of("RFID", "OTHER", "APP_USER", "AD_HOC_USER")
                .filter(type -> call.query("type").map(type::equals).orElse(true))
                .toList();
    }

    private static Party party(OcpiCall call) {
        if (!(call.path().get(0) + "/" + call.path().get(1)).matches("[A-Za-z]{2}/[A-Za-z0-9]{3}")) {
            throw Problem.notFound("path", call.request().rawPath());
        }
        return new Party(call.path().get(0), call.path().get(1));
    }

    /** Behind API Gateway, a uid with an encoded slash arrives as several segments. */
    private static String uid(OcpiCall call) {
        String uid = String.join("/", call.path().subList(2, call.path().size()));
        ApiCall.checkLength("path", uid);
        return uid;
    }
}
