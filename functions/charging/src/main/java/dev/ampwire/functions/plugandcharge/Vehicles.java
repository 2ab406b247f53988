package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Each tenant's pool of provisioning certificates. */
public record Vehicles(PoolRoots roots, Records records, Clock clock) {
    public static final Kind<Vehicle> KIND = new Kind<>(
                    "vehicle", Vehicle.class, vehicle -> key(vehicle.tenant(), vehicle.pcid()))
            .watched()
            .listed(vehicle -> List.of(listing(vehicle.tenant()).at(vehicle.pcid())));

    Selection<Vehicle> of(String tenant) {
        return records.list(KIND, listing(tenant), Range.ALL);
    }

    Optional<Vehicle> find(String tenant, String pcid) {
        return records.find(KIND, key(tenant, pcid));
    }

    Vehicle require(String tenant, String pcid) {
        return find(tenant, pcid).orElseThrow(() -> Problem.notFound("vehicle", pcid));
    }

    Vehicle put(String tenant, String pcid, String pem) {
        if (!normal(pcid).matches("[A-Z0-9]{17,64}")) {
            throw Problem.invalid("pcid", "must be 17 to 64 letters and digits");
        }
        CertificateChain chain = CertificateChain.checked("certificate", pem, clock.instant());
        if (!normal(chain.commonName()).equals(normal(pcid))) {
            throw Problem.invalid("certificate", "must have the PCID as its CN");
        }
        roots.trusted(tenant).require(PoolRoot.Type.OEM, chain);
        return records.upsert(
                KIND,
                key(tenant, pcid),
                stored -> stored.map(known -> known.certified(chain))
                        .orElse(new Vehicle(tenant, normal(pcid), chain, 0, List.of())));
    }

    Optional<Vehicle> update(String tenant, String pcid, UnaryOperator<Vehicle> change) {
        return records.update(KIND, key(tenant, pcid), change);
    }

    Vehicle change(String tenant, String pcid, UnaryOperator<Vehicle> change) {
        return update(tenant, pcid, change).orElseThrow(() -> Problem.notFound("vehicle", pcid));
    }

    void delete(String tenant, String pcid) {
        if (!records.delete(KIND, key(tenant, pcid))) {
            throw Problem.notFound("vehicle", pcid);
        }
    }

    private static String normal(String pcid) {
        return pcid.replace("-", "").toUpperCase(Locale.ROOT);
    }

    private static Key key(String tenant, String pcid) {
        return new Key(Keys.path("vehicle", tenant) + "/" + Keys.bounded(normal(pcid)), "vehicle");
    }

    private static Listing listing(String tenant) {
        return new Listing(0, Keys.path("vehicles", tenant));
    }
}
