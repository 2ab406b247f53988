package dev.ampwire.functions.ocpi;

import dev.ampwire.functions.ocpimapping.OcpiMapper;
import dev.ampwire.functions.partners.Operators;
import dev.ampwire.functions.pricing.Tariffs;
import java.time.Instant;
import java.util.function.Predicate;

/** The tariffs module, from which a partner reads tariffs. */
public record TariffsModule(Operators operators, Tariffs tariffs) implements ModuleHandler {
    @Override
    public OcpiCall.Result answer(OcpiCall call) {
        call.expect(0, 0, "GET");
        OcpiMapper mapper = new OcpiMapper(operators.of(call.tenant()), call.version());
        OcpiPaging paging = new OcpiPaging(call);
        Predicate<Instant> inDates = paging.inDates();
        return paging.page(
                tariffs.of(call.tenant())
                        .where(entry -> inDates.test(entry.tariff().lastUpdated())),
                entry -> mapper.tariff(entry.tariff()));
    }
}
