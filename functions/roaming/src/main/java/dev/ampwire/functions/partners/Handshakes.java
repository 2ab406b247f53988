package dev.ampwire.functions.partners;

import dev.ampwire.functions.ocpijson.OcpiInput;
import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** OCPI's credentials module, from either side. */
public record Handshakes(
        Partners partners,
        Operators operators,
        PartnerTransport transport,
        EndpointDiscovery discovery,
        PartnerClients clients,
        Outbound outbound,
        Settings settings,
        Clock clock) {
    /** For all the requests of one handshake, within the 29 s that the API has. */
    static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final Logger LOG = LoggerFactory.getLogger(Handshakes.class);

    public String versionsUrl() {
        return settings.apiUrl() + "/ocpi/versions";
    }

    /** Ampwire's credentials object. */
    public JsonNode credentials(Partner partner, OcpiVersion version, String token) {
        Operator operator = operators.of(partner.tenant());
        ObjectNode party = Json.object()
                .put("country_code", operator.party().countryCode())
                .put("party_id", operator.party().partyId());
        party.putObject("business_details")
                .put("name", operator.name())
                .put("website", operator.website())
                .removeNulls();
        ObjectNode credentials = Json.object().put("token", token).put("url", versionsUrl());
        return version == OcpiVersion.V211
                ? credentials.setAll(party)
                : credentials.set("roles", Json.tree(List.of(party.put("role", "CPO"))));
    }

    /** The partner registers, or renews its registration. The token that it did so with ends. */
    public JsonNode accept(Partner partner, OcpiVersion version, JsonNode body) throws PartnerException {
        JsonNode theirs = checked(version, body);
        outbound.check("url", theirs.path("url").asString());
        String sealed = transport.seal(partner, theirs.path("token").asString());
        Partner.Link link = discovery
                .link(
                        new EndpointDiscovery.Access(
                                partner, sealed, clock.instant().plus(PATIENCE)),
                        theirs.path("url").asString(),
                        List.of(version))
                .issued(sealed, parties(version, theirs));
        Partners.IssuedToken issued = partners.issueToken(partner);
        partners.update(partner, stored -> {
            if (!Objects.equals(stored.tokenHash(), partner.tokenHash())) {
                throw new Problem(405, "This token has just been replaced");
            }
            return stored.becoming(Partner.State.CONNECTED, issued.hash(), link);
        });
        return credentials(partner, version, issued.token());
    }

    /** Its endpoints are remembered, so that the charges which end meanwhile wait for its next registration. */
    public void unregistered(Partner partner) {
        partners.update(
                partner,
                stored -> stored.becoming(
                        Partner.State.UNREGISTERED,
                        null,
                        stored.link() == null ? null : stored.link().withoutAccess()));
    }

    /**
     * Ampwire registers with the partner. Both its old token and the new one work until the partner has answered.
     *
     * @param method POST, or PUT to renew
     */
    Partner register(Partner partner, Partner.Link found, String method, Instant deadline) throws PartnerException {
        String url = found.endpoints().get(OcpiModule.CREDENTIALS.word());
        if (url == null) {
            throw new PartnerException("The partner has no credentials endpoint");
        }
        Partners.IssuedToken issued = partners.issueToken(partner);
        partners.update(partner, stored -> stored.withOfferedHash(issued.hash()));
        try {
            JsonNode theirs = checked(
                    found.version(),
                    clients.of(partner, found)
                            .send(
                                    new PartnerClient.Request(
                                            method, url, credentials(partner, found.version(), issued.token())),
                                    deadline)
                            .data());
            Partner.Link link = found.issued(
                    transport.seal(partner, theirs.path("token").asString()), parties(found.version(), theirs));
            return partners.update(partner, stored -> stored.becoming(Partner.State.CONNECTED, issued.hash(), link));
        } catch (Problem invalid) {
            throw new PartnerException("The partner's credentials are invalid: " + invalid.detail());
        } finally {
            partners.update(
                    partner,
                    stored -> issued.hash().equals(stored.offeredHash()) ? stored.withOfferedHash(null) : stored);
        }
    }

    /** Tells a registered partner that the connection ends. It ends whether or not the partner hears. */
    void leave(Partner partner) {
        Optional<String> url = partner.endpoint(OcpiModule.CREDENTIALS);
        if (url.isPresent() && partner.isConnected() && partner.options().handshake()) {
            try {
                clients.of(partner)
                        .send(
                                new PartnerClient.Request("DELETE", url.get(), null),
                                clock.instant().plusSeconds(5));
            } catch (PartnerException e) {
                LOG.info("The partner {} was not told of its removal: HTTP status {}", partner.id(), e.httpStatus());
            }
        }
    }

    private static JsonNode checked(OcpiVersion version, JsonNode credentials) {
        return OcpiInput.checked(version == OcpiVersion.V211 ? "OcpiCredentials211" : "OcpiCredentials", credentials);
    }

    private static List<Party> parties(OcpiVersion version, JsonNode credentials) {
        return (version == OcpiVersion.V211
                        ? Stream.of(credentials)
                        : credentials.path("roles").valueStream())
                .map(Party::of)
                .distinct()
                .toList();
    }
}
