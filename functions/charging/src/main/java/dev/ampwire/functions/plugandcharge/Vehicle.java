package dev.ampwire.functions.plugandcharge;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A provisioning certificate and the contracts made for it. They are one record, so that a reset removes them all in one
 * write, from which the events follow.
 *
 * @param resets how often it has had a factory reset
 */
public record Vehicle(String tenant, String pcid, CertificateChain certificate, int resets, List<Contract> contracts) {
    private static final int WMI_LENGTH = 3;

    record View(
            String pcid,
            String partyId,
            Iso15118Part standard,
            Instant expiresAt,
            String certificate,
            List<Contract.View> contracts) {}

    /** The party id of its maker: the World Manufacturer Identifier. */
    String maker() {
        return pcid.substring(0, WMI_LENGTH);
    }

    Optional<Contract> contract(String emaid) {
        return contracts.stream().filter(contract -> contract.is(emaid)).findFirst();
    }

    boolean hasKeyOf(CertificateChain other) {
        return certificate.first().getPublicKey().equals(other.first().getPublicKey());
    }

    /** Contracts are encrypted for the vehicle's key, so they do not outlive it. */
    Vehicle certified(CertificateChain next) {
        return new Vehicle(tenant, pcid, next, resets, hasKeyOf(next) ? contracts : List.of());
    }

    Vehicle reset() {
        return new Vehicle(tenant, pcid, certificate, resets + 1, List.of());
    }

    Vehicle with(Contract contract) {
        return holding(Stream.concat(without(contract.emaid()).contracts.stream(), Stream.of(contract))
                .sorted(Comparator.comparing(Contract::emaid)));
    }

    Vehicle without(String emaid) {
        return holding(contracts.stream().filter(contract -> !contract.is(emaid)));
    }

    View view() {
        return new View(
                pcid,
                maker(),
                Iso15118Part.of(certificate.first()),
                certificate.expiresAt(),
                certificate.pem(),
                contracts.stream().map(contract -> contract.view(pcid)).toList());
    }

    private Vehicle holding(Stream<Contract> others) {
        return new Vehicle(tenant, pcid, certificate, resets, others.toList());
    }
}
