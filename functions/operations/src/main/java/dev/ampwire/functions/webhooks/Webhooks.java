package dev.ampwire.functions.webhooks;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.events.Audience;
import dev.ampwire.functions.events.EventTypes;
import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.outbox.OutboxScheduler;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A tenant's webhooks. They share a partition, so that the change stream reads them all at once and consistently. */
public record Webhooks(OutboxScheduler scheduler, Records records, Outbound outbound, Vault vault, Clock clock) {
    private static final int MAX_PER_TENANT = 200;

    private static final Kind<Webhook> KIND =
            new Kind<>("webhook", Webhook.class, webhook -> key(webhook.tenant(), webhook.id()));

    record WithSecret(Webhook webhook, String secret) {}

    public Optional<Webhook> find(String tenant, String id) {
        return records.find(KIND, key(tenant, id));
    }

    Selection<Webhook> of(String tenant) {
        return records.query(KIND, Keys.path("webhooks", tenant), Range.ALL);
    }

    /** @param fields those of {@code POST /webhooks}, already validated */
    WithSecret create(String tenant, JsonNode fields) {
        if (of(tenant).stream().count() >= MAX_PER_TENANT) {
            throw Problem.conflict("A tenant has at most " + MAX_PER_TENANT + " webhooks");
        }
        ObjectNode defaults = Json.object().put("format", "operator").set("events", Json.tree(List.of("*")));
        Webhook.Options options = checked(defaults, fields);
        String secret = WebhookSigner.secret(
                vault, options.format(), fields.path("secret").stringValue(null));
        Webhook webhook = new Webhook(
                tenant, Keys.randomId(), clock.instant(), options, WebhookSigner.seal(vault, tenant, secret), null);
        records.create(KIND, webhook);
        return new WithSecret(webhook, secret);
    }

    /** A field that is left out keeps its value. */
    Webhook change(Webhook webhook, JsonNode fields) {
        Webhook changed = update(
                webhook, stored -> stored.withOptions(checked((ObjectNode) Json.tree(stored.options()), fields)));
        scheduler.schedule(new Outbox.Address(changed.tenant(), changed.id()), clock.instant());
        return changed;
    }

    WithSecret rotate(Webhook webhook, @Nullable String given, Duration overlap) {
        String secret = WebhookSigner.secret(vault, webhook.options().format(), given);
        String sealed = WebhookSigner.seal(vault, webhook.tenant(), secret);
        return new WithSecret(
                update(webhook, stored -> stored.rotated(sealed, clock.instant().plus(overlap))), secret);
    }

    /** The outbox worker then discards what was still to be delivered. */
    void delete(Webhook webhook) {
        records.delete(KIND, KIND.key(webhook));
        scheduler.schedule(new Outbox.Address(webhook.tenant(), webhook.id()), clock.instant());
    }

    private Webhook update(Webhook webhook, UnaryOperator<Webhook> change) {
        return records.update(KIND, KIND.key(webhook), change)
                .orElseThrow(() -> Problem.notFound("webhook", webhook.id()));
    }

    private Webhook.Options checked(ObjectNode before, JsonNode fields) {
        Webhook.Options options = ApiCall.bind(before.setAll((ObjectNode) fields), Webhook.Options.class);
        outbound.check("url", options.url());
        options.events().forEach(pattern -> EventTypes.check("events", pattern));
        if ((options.role() == null) != (options.partyId() == null)) {
            throw Problem.invalid(options.role() == null ? "role" : "partyId", "role and partyId go together");
        }
        if (options.role() != null
                && options.partyId() != null
                && !Audience.party(options.role(), options.partyId())
                        .matches("CPO:.+|MO:[A-Z]{2}[A-Z0-9]{3}|OEM:[A-Z0-9]{3}")) {
            throw Problem.invalid(
                    "partyId",
                    "must be the first five characters of an MO's eMAIDs, or the first three of an OEM's PCIDs");
        }
        String header = options.signatureHeader();
        if (header != null
                && (options.format() == WebhookFormat.STANDARD
                        || header.matches(
                                "(?i)content-.*|host|connection|transfer-encoding|expect|upgrade|te|trailer"))) {
            throw Problem.invalid(
                    "signatureHeader", "cannot be a header of HTTP itself, or be set for the standard format");
        }
        return options;
    }

    private static Key key(String tenant, String id) {
        return new Key(Keys.path("webhooks", tenant), Keys.path(id));
    }
}
