package dev.ampwire.functions;

import dev.ampwire.functions.audit.AuditFeature;
import dev.ampwire.functions.billing.BillingFeature;
import dev.ampwire.functions.calls.CallsFeature;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.certificates.CertificatesFeature;
import dev.ampwire.functions.charging.ChargingFeature;
import dev.ampwire.functions.commands.CommandsFeature;
import dev.ampwire.functions.console.ConsoleFeature;
import dev.ampwire.functions.devices.DevicesFeature;
import dev.ampwire.functions.events.EventsFeature;
import dev.ampwire.functions.export.ExportFeature;
import dev.ampwire.functions.guests.GuestsFeature;
import dev.ampwire.functions.imports.ImportsFeature;
import dev.ampwire.functions.jobs.JobsFeature;
import dev.ampwire.functions.locations.LocationsFeature;
import dev.ampwire.functions.ocpi.OcpiFeature;
import dev.ampwire.functions.overview.OverviewFeature;
import dev.ampwire.functions.partners.PartnersFeature;
import dev.ampwire.functions.plugandcharge.PlugAndChargeFeature;
import dev.ampwire.functions.pricing.PricingFeature;
import dev.ampwire.functions.reports.ReportsFeature;
import dev.ampwire.functions.reservations.ReservationsFeature;
import dev.ampwire.functions.security.SecurityFeature;
import dev.ampwire.functions.sessions.SessionsFeature;
import dev.ampwire.functions.signedreadings.SignedReadingsFeature;
import dev.ampwire.functions.stations.StationsFeature;
import dev.ampwire.functions.tenants.TenantsFeature;
import dev.ampwire.functions.tokens.TokensFeature;
import dev.ampwire.functions.webhooks.WebhooksFeature;
import java.util.List;
import java.util.Set;

/** Everything that Ampwire runs. CDK builds its rules and functions from this, and {@code serve} subscribes from it. */
public final class Catalogue {
    private static final List<Feature> FEATURES = List.of(
            new AuditFeature(),
            new BillingFeature(),
            new CallsFeature(),
            new CertificatesFeature(),
            new ChargingFeature(),
            new CommandsFeature(),
            new ConsoleFeature(),
            new DevicesFeature(),
            new EventsFeature(),
            new ExportFeature(),
            new GuestsFeature(),
            new ImportsFeature(),
            new JobsFeature(),
            new LocationsFeature(),
            new OcpiFeature(),
            new OverviewFeature(),
            new PartnersFeature(),
            new PlugAndChargeFeature(),
            new PricingFeature(),
            new ReportsFeature(),
            new ReservationsFeature(),
            new SecurityFeature(),
            new SessionsFeature(),
            new SignedReadingsFeature(),
            new StationsFeature(),
            new TenantsFeature(),
            new TokensFeature(),
            new WebhooksFeature());

    private static final List<FunctionSpec> FUNCTIONS = Assembly.of(FEATURES);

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
