package dev.ampwire.functions.wiring.operations;

import dev.ampwire.functions.billing.Cdrs;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.console.ConsoleSite;
import dev.ampwire.functions.console.SignInLinkRoutes;
import dev.ampwire.functions.console.SignInSite;
import dev.ampwire.functions.csv.ExportRoutes;
import dev.ampwire.functions.csv.ImportRoutes;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.outbox.OutboxWorker;
import dev.ampwire.functions.overview.OverviewRoutes;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.webhooks.ContractDeliveryEvents;
import dev.ampwire.functions.webhooks.DeliveryRound;
import dev.ampwire.functions.webhooks.WebhookDeliveries;
import dev.ampwire.functions.webhooks.WebhookFanOut;
import dev.ampwire.functions.webhooks.WebhookRoutes;
import dev.ampwire.functions.webhooks.WebhookSender;
import java.util.function.Function;

/** What operators and integrators work with: webhooks, the overview, CSV files and the console. */
public record OperationsFeature(Function<Backend, OperationsParts> parts) implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        webhooks(catalogue);
        overview(catalogue);
        csv(catalogue);
        console(catalogue);
    }

    private void webhooks(Declarations catalogue) {
        catalogue.subscriber(parts.andThen(p -> new WebhookFanOut(
                p.webhookDeliveries(), p.webhooks(), p.platform().clock())));
        catalogue.timer(
                WebhookDeliveries.LEASES,
                parts.andThen(p -> new OutboxWorker(
                        p.platform().outbox(),
                        p.platform().records(),
                        p.platform().clock(),
                        WebhookDeliveries.LEASES,
                        address -> round(p, address))::wake));
        catalogue.events(WebhookDeliveries.KIND, ContractDeliveryEvents::notices);
        catalogue.events(WebhookDeliveries.KIND, WebhookDeliveries::notices);
        catalogue.reaction(WebhookDeliveries.KIND, parts.andThen(p -> p.webhookDeliveries()::followReplay));
        catalogue.routes(parts.andThen(p -> new WebhookRoutes(
                p.webhooks(), p.webhookDeliveries(), p.platform().clock())));
    }

    private static DeliveryRound round(OperationsParts p, Outbox.Address address) {
        return new DeliveryRound(
                p.platform().outbox(),
                p.webhookDeliveries(),
                p.platform().records(),
                p.platform().retention(),
                p.platform().clock(),
                webhook -> new WebhookSender(
                        p.platform().outbound(),
                        p.platform().vault(),
                        p.platform().clock(),
                        webhook),
                address,
                p.webhooks().find(address.tenant(), address.endpointId()));
    }

    private void overview(Declarations catalogue) {
        catalogue.reaction(Stations.KIND, parts.andThen(p -> p.fleetStatus()::followStation));
        catalogue.reaction(Sessions.KIND, parts.andThen(p -> p.fleetStatus()::followSession));
        catalogue.reaction(Sessions.KIND, parts.andThen(p -> p.dailyTotals()::followSession));
        catalogue.reaction(Cdrs.KIND, parts.andThen(p -> p.dailyTotals()::followRecord));
        catalogue.routes(parts.andThen(p -> new OverviewRoutes(
                p.dailyTotals(), p.trafficCounter(), p.stations().stations(), p.fleetStatus())));
    }

    private void csv(Declarations catalogue) {
        catalogue.routes(parts.andThen(
                p -> new ImportRoutes(p.stations().stations(), p.charging().tokens())));
        catalogue.routes(parts.andThen(
                p -> new ExportRoutes(p.charging().sessionSearch(), p.billing().cdrs())));
    }

    private void console(Declarations catalogue) {
        catalogue.site(
                "/",
                parts.andThen(
                        p -> new ConsoleSite(p.platform().vault(), p.platform().settings())));
        catalogue.site(
                ApiRouter.BASE + SignInSite.PATH,
                parts.andThen(p -> new SignInSite(
                        p.platform().signIns(),
                        p.platform().authenticator(),
                        p.platform().auditLog(),
                        p.platform().settings())));
        catalogue.routes(parts.andThen(
                p -> new SignInLinkRoutes(p.platform().signIns(), p.platform().settings())));
    }
}
