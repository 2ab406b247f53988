package dev.ampwire.functions.partners;

import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.web.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Finds a partner's endpoints from its versions URL, and whether it wants its token in Base64. */
public record EndpointDiscovery(PartnerClients clients, Outbound outbound) {

    private record Fetched(JsonNode data, boolean plain) {}

    /** Whom to ask, with which token, and by when. */
    record Access(Partner partner, String sealedToken, Instant deadline) {}

    /** @param wanted in the order of preference */
    Partner.Link link(Access access, String versionsUrl, List<OcpiVersion> wanted) throws PartnerException {
        JsonNode offered = get(access, versionsUrl, wanted.get(0)).data();
        for (OcpiVersion version : wanted) {
            for (JsonNode entry : offered) {
                if (entry.path("version").asString("").equals(version.number())) {
                    Fetched details = get(access, entry.path("url").asString(""), version);
                    return new Partner.Link(
                            version,
                            versionsUrl,
                            endpoints(details.data()),
                            List.of(),
                            access.sealedToken(),
                            details.plain(),
                            null);
                }
            }
        }
        throw new PartnerException(
                "The partner does not offer OCPI "
                        + wanted.stream().map(OcpiVersion::number).collect(Collectors.joining(" or ")),
                200,
                PartnerException.UNSUPPORTED_VERSION);
    }

    /** A platform that is an operator too lists both sides of a module. Ampwire needs the side that it does not have. */
    private Map<String, String> endpoints(JsonNode details) throws PartnerException {
        Map<String, String> endpoints = new TreeMap<>();
        for (JsonNode endpoint : details.path("endpoints")) {
            Optional<OcpiModule> module = OcpiModule.named(
                            endpoint.path("identifier").asString(""))
                    .filter(known -> known == OcpiModule.CREDENTIALS
                            || !known.operatorRole()
                                    .equals(endpoint.path("role").asString("")));
            if (module.isPresent()) {
                String url = endpoint.path("url").asString("");
                try {
                    outbound.check(module.get().word(), url);
                } catch (Problem refused) {
                    throw new PartnerException("The partner's endpoint for " + refused.detail());
                }
                endpoints.put(module.get().word(), url);
            }
        }
        return endpoints;
    }

    private Fetched get(Access access, String url, OcpiVersion version) throws PartnerException {
        boolean plain = version == OcpiVersion.V211;
        try {
            return get(access, url, version, plain);
        } catch (PartnerException e) {
            if (e.httpStatus() == 0) {
                throw e;
            }
            return get(access, url, version, !plain);
        }
    }

    private Fetched get(Access access, String url, OcpiVersion version, boolean plain) throws PartnerException {
        Partner.Link trial = new Partner.Link(version, null, Map.of(), List.of(), access.sealedToken(), plain, null);
        return new Fetched(
                clients.of(access.partner(), trial)
                        .send(new PartnerClient.Request("GET", url, null), access.deadline())
                        .data(),
                plain);
    }
}
