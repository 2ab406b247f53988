package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.partnerdrivers.PartnerSessions;
import dev.ampwire.functions.partners.Operators;

/** The sessions module, from which a partner reads its drivers' sessions. */
public record SessionsModule(PartnerSessions partnerSessions, Operators operators) implements ModuleHandler {
    @Override
    public OcpiCall.Result answer(OcpiCall call) {
        if (call.path().size() == 2 && call.path().get(1).equals("charging_preferences")) {
            throw new OcpiException(404, OcpiException.INVALID_PARAMETERS, "Charging preferences are not supported");
        }
        call.expect(0, 0, "GET");
        OcpiPaging paging = new OcpiPaging(call);
        return paging.page(
                partnerSessions
                        .of(call.partner(), paging.dates())
                        .where(session -> call.owns(session.charge().guest())),
                new OcpiMapper(operators.of(call.tenant()), call.version())::session);
    }
}
