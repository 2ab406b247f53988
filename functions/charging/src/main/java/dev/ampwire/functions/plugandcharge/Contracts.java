package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The contracts in the pool. They are kept in their vehicles' records, and found by eMAID through a note of each certificate. */
public record Contracts(Vehicles vehicles, PoolRoots roots, Records records, Clock clock) {
    private static final int MAX_PER_VEHICLE = 10;
    private static final Kind<Issue> KIND = new Kind<>(
                    "contract-certificate",
                    Issue.class,
                    issue -> new Key(partition(issue.tenant(), issue.emaid()), issue.serial()))
            .expires(issue -> Optional.of(issue.expiresAt()));

    record Upload(String certificate, @Nullable String cpsSignerRootId) {}

    /** Outlives its contract, to tell a certificate that was withdrawn from one that the pool never had. */
    record Issue(String tenant, String emaid, String serial, String pcid, Instant expiresAt) {}

    Contract.View put(String tenant, String pcid, String emaid, Upload upload) {
        String owner = vehicles.require(tenant, pcid).pcid();
        Contract given = read(tenant, Emaid.checked(emaid), upload);
        String serial = Contract.serialOf(given.certificate());
        Issue issue = new Issue(
                tenant, given.emaid(), serial, owner, given.certificate().expiresAt());
        if (records.find(KIND, KIND.key(issue))
                .filter(known -> !known.pcid().equals(owner) && isHeld(known))
                .isPresent()) {
            throw Problem.conflict("This certificate belongs to another vehicle's contract");
        }
        Vehicle vehicle = vehicles.change(tenant, pcid, stored -> {
            if (stored.without(emaid).contracts().size() >= MAX_PER_VEHICLE) {
                throw Problem.conflict("A vehicle has at most " + MAX_PER_VEHICLE + " contracts");
            }
            return stored.with(
                    stored.contract(emaid).map(known -> known.renewedBy(given)).orElse(given));
        });
        records.overwrite(KIND, issue);
        return in(vehicle, emaid).view(owner);
    }

    void delete(String tenant, String pcid, String emaid) {
        vehicles.change(
                tenant, pcid, vehicle -> vehicle.without(in(vehicle, emaid).emaid()));
    }

    /** The vehicle's maker fetches it. */
    Contract.View pull(String tenant, String pcid, String emaid) {
        Contract.Handover handover = new Contract.Handover(Keys.randomId(), clock.instant());
        Vehicle vehicle = vehicles.change(
                tenant, pcid, stored -> stored.with(in(stored, emaid).delivered(handover)));
        return in(vehicle, emaid).view(vehicle.pcid());
    }

    /** It was handed to a station for a vehicle. The request is EXI, which is not read, so an eMAID that several vehicles share marks none. */
    void installed(String tenant, String emaid, String call) {
        Contract.Handover handover = new Contract.Handover(call, clock.instant());
        List<Vehicle> holders = holders(tenant, emaid);
        if (holders.size() == 1) {
            vehicles.update(
                    tenant,
                    holders.get(0).pcid(),
                    vehicle -> vehicle.contract(emaid)
                            .map(contract -> vehicle.with(contract.delivered(handover)))
                            .orElse(vehicle));
        }
    }

    /** The vehicles that have a contract with this eMAID. */
    List<Vehicle> holders(String tenant, String emaid) {
        return issues(tenant, emaid)
                .map(Issue::pcid)
                .distinct()
                .flatMap(pcid -> vehicles.find(tenant, pcid).stream())
                .filter(vehicle -> vehicle.contract(emaid).isPresent())
                .toList();
    }

    /** Whether one of these is the serial number of a certificate that was in the pool, and whose contract is gone. */
    boolean isWithdrawn(String tenant, String emaid, Set<String> serials) {
        return issues(tenant, emaid).anyMatch(issue -> serials.contains(issue.serial()) && !isHeld(issue));
    }

    static Contract in(Vehicle vehicle, String emaid) {
        return vehicle.contract(emaid).orElseThrow(() -> Problem.notFound("contract", emaid));
    }

    private Stream<Issue> issues(String tenant, String emaid) {
        return records.query(KIND, partition(tenant, emaid), Range.ALL).stream();
    }

    private boolean isHeld(Issue issue) {
        return vehicles.find(issue.tenant(), issue.pcid())
                .flatMap(vehicle -> vehicle.contract(issue.emaid()))
                .filter(contract -> contract.serials().contains(issue.serial()))
                .isPresent();
    }

    private Contract read(String tenant, String emaid, Upload upload) {
        CertificateChain chain = CertificateChain.checked("certificate", upload.certificate(), clock.instant());
        if (!Emaid.isNamedIn(chain.first(), emaid)) {
            throw Problem.invalid("certificate", "must have the eMAID as its CN");
        }
        if (chain.first().getSerialNumber().bitLength() > 160) {
            throw Problem.invalid("certificate", "must have a serial number of at most 20 bytes");
        }
        TrustAnchors anchors = roots.trusted(tenant);
        PoolRoot own = anchors.require(PoolRoot.Type.MO, chain);
        CertificateChain signer = upload.cpsSignerRootId() == null
                ? own.certificate()
                : anchors.roots().stream()
                        .filter(root -> root.id().equals(upload.cpsSignerRootId()))
                        .findFirst()
                        .orElseThrow(() -> Problem.invalid("cpsSignerRootId", "is not an active root in the pool"))
                        .certificate();
        return new Contract(
                emaid,
                chain,
                new Contract.Signer(signer.fingerprint(), signer.commonName()),
                List.of(Contract.serialOf(chain)),
                clock.instant(),
                null);
    }

    private static String partition(String tenant, String emaid) {
        return Keys.path("contract-certificates", tenant) + "/" + Keys.bounded(Emaid.identity(emaid));
    }
}
