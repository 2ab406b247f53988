package dev.ampwire.functions.pushes;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.billing.Cdr;
import dev.ampwire.functions.billing.Cdrs;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.partnerdrivers.PartnerCommands;
import dev.ampwire.functions.partnerdrivers.PartnerSessions;
import dev.ampwire.functions.partners.OcpiModule;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.PartnerClient;
import dev.ampwire.functions.partners.PartnerException;
import dev.ampwire.functions.partners.Party;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.tokens.PartnerDriver;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Sends a partner the present state of an object. */
public record PushSender(
        Locations locations,
        Tariffs tariffs,
        PartnerSessions partnerSessions,
        Cdrs cdrs,
        PartnerCommands partnerCommands,
        Pushes pushes,
        Clock clock,
        Partner partner,
        OcpiMapper mapper,
        PartnerClient client) {

    void send(Push push, Instant deadline) throws PartnerException {
        Optional<PartnerClient.Request> request = switch (push.module()) {
            case LOCATIONS -> location(push, endpoint(push));
            case TARIFFS -> Optional.of(tariff(push.objectId(), endpoint(push)));
            case SESSIONS -> Optional.of(session(push.objectId(), endpoint(push)));
            case CDRS -> Optional.of(cdr(push.objectId(), endpoint(push)));
            case COMMANDS -> result(push.objectId());
            case CREDENTIALS, TOKENS -> throw new IllegalArgumentException(push.module() + " has no pushes");
        };
        if (request.isPresent()) {
            try {
                client.send(request.get(), deadline);
            } catch (PartnerException e) {
                // The answer to an earlier try can have been lost.
                boolean doneBefore =
                        (e.httpStatus() == 404 && request.get().method().equals("DELETE"))
                                || (e.httpStatus() == 409 && push.module() == OcpiModule.CDRS);
                if (!doneBefore) {
                    throw e;
                }
            }
        }
    }

    /** A location that the partner may no longer see is sent as one whose EVSEs are gone. */
    private Optional<PartnerClient.Request> location(Push push, String endpoint) {
        return locations
                .entry(partner.tenant(), push.objectId())
                .map(Locations.Entry::location)
                .map(location -> {
                    Party owner = mapper.owner(location);
                    String url = url(endpoint, owner, location.id());
                    boolean shown = OcpiMapper.isShown(location, partner, partner.version());
                    return Optional.ofNullable(push.evseUid())
                            .filter(uid -> shown)
                            .flatMap(location::evse)
                            .map(evse -> new PartnerClient.Request(
                                    "PATCH", PartnerClient.url(url, evse.uid()), mapper.status(evse)))
                            .orElseGet(() -> new PartnerClient.Request(
                                    "PUT", url, mapper.location(shown ? location : location.withdrawn())))
                            .routed(owner, partner.party());
                });
    }

    /** @param name the owner's country code and party id, followed by the tariff's id */
    private PartnerClient.Request tariff(String name, String endpoint) {
        String[] parts = name.split("/", 3);
        Party owner = new Party(parts[0], parts[1]);
        Optional<Tariff> tariff = tariffs.find(partner.tenant(), parts[2])
                .filter(known ->
                        mapper.owner(known.countryCode(), known.partyId()).equals(owner));
        return new PartnerClient.Request(
                        tariff.isPresent() ? "PUT" : "DELETE",
                        url(endpoint, owner, tariff.map(Tariff::id).orElse(parts[2])),
                        tariff.map(mapper::tariff).orElse(null))
                .routed(owner, partner.party());
    }

    private PartnerClient.Request session(String id, String endpoint) {
        PartnerSessions.Entry session =
                partnerSessions.find(partner.tenant(), id).orElseThrow();
        Party owner = mapper.owner(session.charge().location());
        return new PartnerClient.Request("PUT", url(endpoint, owner, id), mapper.session(session))
                .routed(owner, party(session.charge().guest()));
    }

    private PartnerClient.Request cdr(String id, String endpoint) throws PartnerException {
        Cdr cdr = cdrs.find(partner.tenant(), id).orElseThrow();
        String earlier =
                cdr.credits() != null ? cdr.credits() : cdr.replaces() != null ? Cdr.creditId(cdr.replaces()) : null;
        if (earlier != null && isOnItsWay(earlier)) {
            throw new PartnerException("It waits for the record " + earlier);
        }
        return new PartnerClient.Request("POST", endpoint, mapper.cdr(cdr))
                .routed(
                        mapper.owner(cdr.billed().offer().location()),
                        party(requireNonNull(cdr.billed().guest())));
    }

    private Optional<PartnerClient.Request> result(String commandId) throws PartnerException {
        Optional<PartnerCommands.PartnerCommand> request = partnerCommands.find(partner.tenant(), commandId);
        if (request.flatMap(PartnerCommands.PartnerCommand::follows)
                .flatMap(first -> pushes.load(Pushes.address(partner), Push.id(OcpiModule.COMMANDS, first)))
                .filter(first -> first.value().status() == Push.Status.PENDING)
                .isPresent()) {
            throw new PartnerException("It waits for the reservation's first result");
        }
        return request.map(known -> new PartnerClient.Request("POST", known.responseUrl(), known.outcome())
                .routed(mapper.operator().party(), known.asker()));
    }

    /** The change stream can bring a record before the one that it follows, whose push then does not exist yet. */
    private boolean isOnItsWay(String cdrId) {
        return pushes.load(Pushes.address(partner), Push.id(OcpiModule.CDRS, cdrId))
                .map(push -> push.value().status() != Push.Status.DELIVERED)
                .orElseGet(() -> cdrs.find(partner.tenant(), cdrId)
                        .filter(cdr -> cdr.billed().guest() != null
                                && cdr.billed().guest().partnerId().equals(partner.id())
                                && cdr.issuedAt().isAfter(clock.instant().minus(Duration.ofHours(1))))
                        .isPresent());
    }

    private String endpoint(Push push) throws PartnerException {
        return partner.endpoint(push.module())
                .orElseThrow(() -> new PartnerException(
                        "The partner has no " + push.module().word() + " endpoint"));
    }

    private static Party party(PartnerDriver guest) {
        return new Party(guest.countryCode(), guest.partyId());
    }

    private static String url(String endpoint, Party owner, String id) {
        return PartnerClient.url(endpoint, owner.countryCode(), owner.partyId(), id);
    }
}
