package dev.ampwire.functions.pricing;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.ocpijson.OcpiInput;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A tenant's tariffs. */
public record Tariffs(Records records, Clock clock) {
    public static final Kind<Entry> KIND = new Kind<>(
                    "tariff",
                    Entry.class,
                    entry -> key(entry.tenant(), entry.tariff().id()))
            .watched()
            .listed(entry -> List.of(listing(entry.tenant())
                    .at(Keys.path(OcpiInput.normal(entry.tariff().id())))));

    /** A session's record holds a copy. */
    private static final int MAX_KILOBYTES = 48;

    public record Entry(String tenant, Tariff tariff) {}

    public Optional<Tariff> find(String tenant, String id) {
        return records.find(KIND, key(tenant, id)).map(Entry::tariff);
    }

    /** By id. */
    public Selection<Entry> of(String tenant) {
        return records.list(KIND, listing(tenant), Range.ALL);
    }

    Tariff put(String tenant, String id, JsonNode body) {
        Tariff tariff = read(OcpiInput.id(id), body, clock.instant());
        return records.upsert(
                        KIND,
                        key(tenant, id),
                        stored -> stored.filter(entry -> entry.tariff()
                                        .withLastUpdated(tariff.lastUpdated())
                                        .equals(tariff))
                                .orElse(new Entry(tenant, tariff)))
                .tariff();
    }

    boolean delete(String tenant, String id) {
        return records.delete(KIND, key(tenant, id));
    }

    /** Throws a {@link Problem} that names what is wrong. */
    static Tariff read(String id, JsonNode body, Instant now) {
        Tariff tariff = ApiCall.bind(
                OcpiInput.checked("Tariff", body).put("id", id).put("last_updated", now.toString()), Tariff.class);
        OcpiInput.checkSize("tariff", tariff, MAX_KILOBYTES);
        if (Currency.getAvailableCurrencies().stream()
                .noneMatch(known -> known.getCurrencyCode().equals(tariff.currency()))) {
            throw Problem.invalid("currency", "must be an ISO 4217 code, such as EUR");
        }
        checkOrder("end_date_time", tariff.startDateTime(), tariff.endDateTime());
        if (tariff.minPrice() != null && tariff.maxPrice() != null) {
            checkOrder(
                    "max_price.excl_vat",
                    tariff.minPrice().exclVat(),
                    tariff.maxPrice().exclVat());
            checkOrder(
                    "max_price.incl_vat",
                    tariff.minPrice().inclVat(),
                    tariff.maxPrice().inclVat());
        }
        for (int index = 0; index < tariff.elements().size(); index++) {
            check("elements." + index, tariff.elements().get(index));
        }
        return tariff;
    }

    public static List<Notice> notices(Transition<Entry> change) {
        Entry entry = change.latest();
        return List.of(Notice.of(
                "tariff." + change.verb(), entry.tenant(), entry.tariff().id(), entry.tariff()));
    }

    private static void check(String field, Tariff.Element element) {
        if (element.priceComponents().stream()
                        .map(Tariff.Component::type)
                        .distinct()
                        .count()
                < element.priceComponents().size()) {
            throw Problem.invalid(
                    field + ".price_components", "has two prices of one type, of which only the first would count");
        }
        Restrictions limits = element.restrictions();
        if (limits != null) {
            checkOrder(field + ".restrictions.end_date", limits.startDate(), limits.endDate());
            checkOrder(field + ".restrictions.max_kwh", limits.minKwh(), limits.maxKwh());
            checkOrder(field + ".restrictions.max_current", limits.minCurrent(), limits.maxCurrent());
            checkOrder(field + ".restrictions.max_power", limits.minPower(), limits.maxPower());
            checkOrder(field + ".restrictions.max_duration", limits.minDuration(), limits.maxDuration());
        }
    }

    private static <T extends Comparable<? super T>> void checkOrder(
            String field, @Nullable T lower, @Nullable T upper) {
        if (lower != null && upper != null && lower.compareTo(upper) > 0) {
            throw Problem.invalid(field, "must not be below its start or minimum, " + lower);
        }
    }

    private static Key key(String tenant, String id) {
        return new Key(Keys.path("tariff", tenant, OcpiInput.normal(id)), "tariff");
    }

    private static Listing listing(String tenant) {
        return new Listing(0, Keys.path("tariffs", tenant));
    }
}
