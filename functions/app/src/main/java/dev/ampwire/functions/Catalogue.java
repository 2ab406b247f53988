package dev.ampwire.functions;

import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.wiring.billing.BillingFeature;
import dev.ampwire.functions.wiring.charging.ChargingFeature;
import dev.ampwire.functions.wiring.operations.OperationsFeature;
import dev.ampwire.functions.wiring.platform.CatalogueBuilder;
import dev.ampwire.functions.wiring.platform.PlatformFeature;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.pricing.PricingFeature;
import dev.ampwire.functions.wiring.roaming.RoamingFeature;
import dev.ampwire.functions.wiring.stations.StationsFeature;
import java.util.List;
import java.util.Set;

/** Everything that Ampwire runs. CDK builds its rules and functions from this, and {@code serve} subscribes from it. */
public final class Catalogue {

    private static final List<FunctionSpec> FUNCTIONS = CatalogueBuilder.build(
            List.of(
                    new PlatformFeature(PlatformParts::new),
                    new StationsFeature(backend -> new Areas(backend).stations()),
                    new PricingFeature(backend -> new Areas(backend).pricing()),
                    new ChargingFeature(backend -> new Areas(backend).charging()),
                    new BillingFeature(backend -> new Areas(backend).billing()),
                    new RoamingFeature(backend -> new Areas(backend).roaming()),
                    new OperationsFeature(backend -> new Areas(backend).operations())),
            (backend, handler) -> new Areas(backend).stations().pipeline(handler));

    private Catalogue() {}

    public static List<FunctionSpec> functions() {
        return FUNCTIONS;
    }

    /** Leaves out the actions that the user's own service answers. Throws {@link IllegalArgumentException} for an unknown one. */
    public static List<FunctionSpec> without(Set<String> externalActions) {
        for (String action : externalActions) {
            if (!actions().contains(action)) {
                throw new IllegalArgumentException(
                        "'" + action + "' is not an action that stations send, such as Authorize or DataTransfer");
            }
        }
        return FUNCTIONS.stream()
                .filter(function -> !externalActions.contains(function.name()))
                .toList();
    }

    public static List<String> actions() {
        return FUNCTIONS.stream()
                .filter(function -> function instanceof FunctionSpec.OnTopic topic && topic.answersAction())
                .map(FunctionSpec::name)
                .toList();
    }

    public static FunctionSpec named(String name) {
        return FUNCTIONS.stream()
                .filter(function -> function.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The catalogue has no function " + name));
    }
}
