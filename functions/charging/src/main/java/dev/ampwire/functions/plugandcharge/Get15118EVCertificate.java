package dev.ampwire.functions.plugandcharge;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Relays a vehicle's request for its contracts to the provider (M01, M02). Under ISO 15118-20 the station repeats the
 * request until it has them all, so the provider's answer is kept for a while and handed out one contract a call.
 */
public record Get15118EVCertificate(Contracts contracts, ContractProvider provider, Records records, Clock clock)
        implements ActionHandler<Get15118EVCertificate.Request> {
    private static final int MAX_CONTRACTS = 10;
    private static final Duration KEPT = Duration.ofMinutes(2);
    private static final Kind<Handout> KIND = new Kind<>(
                    "contract-handout", Handout.class, handout -> key(handout.station(), handout.request()))
            .expires(handout -> Optional.of(handout.expiresAt()));

    record Request(
            String iso15118SchemaVersion,
            String exiRequest,
            @Nullable Integer maximumContractCertificateChains,
            @Nullable List<String> prioritizedEMAIDs) {}

    record Response(
            String status,
            @Nullable StatusInfo statusInfo,
            String exiResponse,
            @Nullable Integer remainingContracts) {}

    /** @param calls the message that got each contract so far, which tells a redelivery from the request for the next */
    record Handout(
            StationRef station,
            String request,
            List<ContractProvider.Offer> offers,
            List<String> calls,
            Instant expiresAt) {
        boolean canAnswer(String call) {
            return calls.contains(call) || calls.size() < offers.size();
        }

        Handout answering(String call) {
            return calls.contains(call)
                    ? this
                    : new Handout(
                            station,
                            request,
                            offers,
                            Stream.concat(calls.stream(), Stream.of(call)).toList(),
                            expiresAt);
        }
    }

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        String call = origin.stamp().messageId();
        Handout handout;
        try {
            handout = handout(origin, request, call);
        } catch (ProviderException e) {
            return Answer.of(new Response("Failed", e.statusInfo(), "", null));
        }
        int index = handout.calls().indexOf(call);
        ContractProvider.Offer offer = handout.offers().get(index);
        contracts.installed(origin.ref().tenant(), offer.emaid(), call);
        boolean counted = origin.protocol() == Protocol.OCPP_21 && request.maximumContractCertificateChains() != null;
        return Answer.of(new Response(
                "Accepted",
                null,
                offer.exiResponse(),
                counted ? handout.offers().size() - index - 1 : null));
    }

    private Handout handout(Origin origin, Request request, String call) throws ProviderException {
        String id = Keys.digest(Json.bytes(request));
        Key key = key(origin.ref(), id);
        Optional<Handout> begun = records.update(KIND, key, kept -> kept.canAnswer(call) ? kept.answering(call) : kept)
                .filter(kept -> kept.calls().contains(call));
        if (begun.isPresent()) {
            return begun.get();
        }
        Handout fresh = new Handout(
                origin.ref(),
                id,
                offers(origin, request),
                List.of(),
                clock.instant().plus(KEPT));
        return records.upsert(
                KIND,
                key,
                stored -> stored.filter(kept -> kept.canAnswer(call))
                        .orElse(fresh)
                        .answering(call));
    }

    private List<ContractProvider.Offer> offers(Origin origin, Request request) throws ProviderException {
        boolean is21 = origin.protocol() == Protocol.OCPP_21;
        int limit = is21 ? 17_000 : 5600;
        int wanted = is21 ? requireNonNullElse(request.maximumContractCertificateChains(), 1) : 1;
        List<String> preferred = Stream.ofNullable(request.prioritizedEMAIDs())
                .flatMap(List::stream)
                .map(Emaid::identity)
                .toList();
        List<ContractProvider.Offer> offers =
                provider.offers(origin.ref().tenant(), request.iso15118SchemaVersion(), request.exiRequest()).stream()
                        .filter(offer -> offer.exiResponse().length() <= limit)
                        .sorted(Comparator.comparing(offer -> {
                            int rank = preferred.indexOf(Emaid.identity(offer.emaid()));
                            return rank < 0 ? preferred.size() : rank;
                        }))
                        .limit(Math.max(1, Math.min(wanted, MAX_CONTRACTS)))
                        .toList();
        if (offers.isEmpty()) {
            throw new ProviderException(StatusInfo.tooLarge(origin.protocol(), limit));
        }
        return offers;
    }

    private static Key key(StationRef station, String request) {
        return new Key(Keys.of("contract-handouts", station), request);
    }
}
