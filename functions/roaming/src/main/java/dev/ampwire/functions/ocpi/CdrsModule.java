package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.billing.Cdrs;
import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.partners.Operators;

/** The cdrs module, from which a partner reads its drivers' charge detail records. */
public record CdrsModule(Cdrs cdrs, Operators operators) implements ModuleHandler {
    @Override
    public OcpiCall.Result answer(OcpiCall call) {
        call.expect(0, 0, "GET");
        OcpiPaging paging = new OcpiPaging(call);
        return paging.page(
                cdrs.ofPartner(call.tenant(), call.partner().id(), paging.dates())
                        .where(cdr -> call.owns(cdr.billed().guest())),
                new OcpiMapper(operators.of(call.tenant()), call.version())::cdr);
    }
}
