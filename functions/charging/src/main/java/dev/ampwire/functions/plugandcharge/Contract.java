package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.records.Copyable;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A charging contract of one vehicle.
 *
 * @param serials of its latest certificates. A vehicle goes on using an older one until it has installed the newest
 * @param delivery the latest time that it was handed to the vehicle or its maker
 */
@Copyable
record Contract(
        String emaid,
        CertificateChain certificate,
        Signer signer,
        List<String> serials,
        Instant updatedAt,
        @Nullable Handover delivery)
        implements ContractBuilder.With {
    private static final int MAX_SERIALS = 10;

    /** The root under which the provisioning service signs it for the vehicle. */
    record Signer(String fingerprint, String commonName) {}

    /** @param cause tells a redelivered call from another handover */
    record Handover(String cause, Instant at) {}

    record View(
            String emaid,
            String pcid,
            String partyId,
            Iso15118Part standard,
            Instant expiresAt,
            Instant updatedAt,
            @Nullable Instant deliveredAt,
            String certificate) {}

    static String serialOf(CertificateChain certificate) {
        return certificate.first().getSerialNumber().toString(16);
    }

    boolean is(String otherEmaid) {
        return Emaid.identity(emaid).equals(Emaid.identity(otherEmaid));
    }

    Contract renewedBy(Contract next) {
        return certificate.equals(next.certificate) && signer.equals(next.signer)
                ? this
                : next.withEmaid(emaid)
                        .withSerials(Stream.concat(next.serials.stream(), serials.stream())
                                .distinct()
                                .limit(MAX_SERIALS)
                                .toList())
                        .withDelivery(null);
    }

    Contract delivered(Handover handover) {
        return delivery != null && delivery.cause().equals(handover.cause()) ? this : withDelivery(handover);
    }

    View view(String pcid) {
        return new View(
                emaid,
                pcid,
                Emaid.provider(emaid),
                Iso15118Part.of(certificate.first()),
                certificate.expiresAt(),
                updatedAt,
                delivery == null ? null : delivery.at(),
                certificate.pem());
    }
}
