package dev.ampwire.functions.webhooks;

import dev.ampwire.functions.events.Event;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.plugandcharge.ContractEvents;
import dev.ampwire.model.Json;
import java.util.List;
import java.util.Optional;

/** Tells a mobility operator how the news of its contract fared at the vehicle maker's webhook. */
public final class ContractDeliveryEvents {
    private static final String NEWS = "oem.contract.";

    private ContractDeliveryEvents() {}

    public static List<Notice> notices(Transition<WebhookDelivery> change) {
        WebhookDelivery delivery = change.latest();
        if (!delivery.forParty() || !delivery.eventType().startsWith(NEWS)) {
            return List.of();
        }
        return type(change)
                .map(type -> {
                    Event news = Json.read(delivery.event().json(), Event.class);
                    return Notice.of(type, delivery.tenant(), delivery.eventId(), news.payload())
                            .concerning(ContractEvents.operatorOf(
                                    news.payload().path("emaid").asString()))
                            .inNamespace(news.xsdMsgDefNamespace());
                })
                .stream()
                .toList();
    }

    private static Optional<String> type(Transition<WebhookDelivery> change) {
        if (change.became(delivery -> delivery.status() == WebhookDelivery.Status.DELIVERED)) {
            return Optional.of("mo.contract." + change.latest().eventType().substring(NEWS.length()) + ".sent.to.oem");
        }
        if (change.became(delivery -> delivery.status() == WebhookDelivery.Status.FAILED)) {
            return Optional.of("mo.contract.rejected.by.oem");
        }
        return change.became(WebhookDelivery::awaitsRetry)
                ? Optional.of("mo.contract.queued.to.oem")
                : Optional.empty();
    }
}
