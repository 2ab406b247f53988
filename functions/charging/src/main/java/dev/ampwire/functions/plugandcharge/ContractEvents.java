package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.events.Audience;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.model.Json;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What a change to a vehicle means for its maker, and for the mobility operator of each contract. */
public final class ContractEvents {
    private ContractEvents() {}

    public static List<Notice> notices(Transition<Vehicle> change) {
        Vehicle before = change.before();
        Vehicle after = change.after();
        Vehicle vehicle = change.latest();
        List<Notice> notices = new ArrayList<>();
        if (before != null) {
            for (Contract contract : before.contracts()) {
                if (after == null || after.contract(contract.emaid()).isEmpty()) {
                    notices.add(toMaker("oem.contract.deleted", vehicle, contract));
                    causes(before, after).forEach(type -> notices.add(toOperator(type, vehicle, contract)));
                }
            }
        }
        if (after != null) {
            for (Contract contract : after.contracts()) {
                Transition<Contract> own = new Transition<>(
                        before == null
                                ? null
                                : before.contract(contract.emaid()).orElse(null),
                        contract);
                if (own.changed(known -> Optional.of(List.of(known.certificate(), known.signer())))) {
                    notices.add(toMaker("oem.contract." + own.verb(), vehicle, contract));
                } else if (own.changed(known -> Optional.ofNullable(known.delivery()))) {
                    notices.add(toOperator("mo.contract.delivered.to.oem", vehicle, contract));
                }
            }
        }
        return notices;
    }

    /** Why a contract is gone. None if its own operator deleted it. */
    private static List<String> causes(Vehicle before, @Nullable Vehicle after) {
        if (after == null) {
            return List.of("mo.prov.cert.deleted");
        }
        if (after.resets() != before.resets()) {
            return List.of("mo.prov.cert.factory.reset");
        }
        return before.hasKeyOf(after.certificate())
                ? List.of()
                : List.of("mo.prov.cert.updated", "mo.prov.cert.updated.factory.reset");
    }

    private static Notice toMaker(String type, Vehicle vehicle, Contract contract) {
        return notice(type, vehicle, contract).concerning(Set.of(Audience.party("OEM", vehicle.maker())));
    }

    private static Notice toOperator(String type, Vehicle vehicle, Contract contract) {
        return notice(type, vehicle, contract).concerning(operatorOf(contract.emaid()));
    }

    public static Set<String> operatorOf(String emaid) {
        return Set.of(Audience.party("MO", Emaid.provider(emaid)));
    }

    private static Notice notice(String type, Vehicle vehicle, Contract contract) {
        X509Certificate certificate = contract.certificate().first();
        ObjectNode payload = Json.object()
                .put("emaid", contract.emaid())
                .put("pcid", vehicle.pcid())
                .put(
                        "contractCert",
                        Base64.getEncoder()
                                .encodeToString(contract.certificate().der()));
        Iso15118Part.curveIn20(certificate)
                .ifPresent(curve -> payload.put(
                                "cpsSignerRootFingerprint", contract.signer().fingerprint())
                        .put("cpsSignerRootCommonName", contract.signer().commonName())
                        .put("signatureAlgorithm", curve));
        return Iso15118Part.of(certificate)
                .marking(Notice.of(type, vehicle.tenant(), vehicle.pcid() + "/" + contract.emaid(), payload));
    }
}
