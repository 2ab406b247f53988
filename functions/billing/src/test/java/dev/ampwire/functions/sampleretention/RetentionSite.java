package dev.ampwire.functions.sampleretention;

import dev.ampwire.functions.billing.AreasUpToBilling;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.storage.Table;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.function.Consumer;

/** A site whose sweep a test runs, each time with a sample retention of its choice. Null days are no retention. */
final class RetentionSite {
    final EmbeddedSite site;
    private Backend backend;

    /** @param days what its change stream runs with */
    RetentionSite(Integer days) {
        site = new EmbeddedSite(AreasUpToBilling.catalogue(given -> {
            backend = given;
            return with(days, given.records().table());
        }));
    }

    Backend backend() {
        return backend;
    }

    void sweep(Integer days) {
        sweep(days, method -> {});
    }

    /** @param beforeEachUse is told the name of each method of the table that the retention calls */
    void sweep(Integer days, Consumer<String> beforeEachUse) {
        Table table = (Table) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Table.class}, (proxy, method, arguments) -> {
                    beforeEachUse.accept(method.getName());
                    try {
                        return method.invoke(backend.records().table(), arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        for (FunctionSpec function : AreasUpToBilling.catalogue(given -> with(days, table))) {
            if (function instanceof FunctionSpec.OnSchedule sweep) {
                sweep.handler().apply(backend).run();
            }
        }
    }

    private Backend with(Integer days, Table table) {
        return Backend.of(
                new Ports(table, backend.publisher(), backend.queue(), backend.keys(), backend.clock()),
                new Settings("ocpp", "", "", true, Set.of(), 3600, 30, 900, null, days));
    }
}
