package dev.ampwire.functions.plugandcharge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.outbound.OutboundException;
import dev.ampwire.functions.outbound.OutboundRequest;
import dev.ampwire.functions.outbound.OutboundResponse;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Vault;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A tenant's source of signed contracts: a contract certificate pool that speaks the Open Plug&amp;Charge Protocol. */
public record ContractProvider(Records records, Outbound outbound, Vault vault) {
    /** A login and a request, and both again after a 401, fit in the time for which a station waits. */
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private static final Pattern BEARER = Pattern.compile("[!-~]{1,8000}");
    private static final Kind<Account> KIND =
            new Kind<>("contract-provider", Account.class, account -> key(account.tenant()));

    /** @param tokenUrl set if the secret is an OAuth client's, and not itself the bearer token */
    record Options(
            String url,
            @Nullable String tokenUrl,
            @Nullable String clientId,
            @Nullable String audience) {}

    /** @param sealedToken the latest that {@code tokenUrl} gave. It is used until the provider refuses it */
    record Account(
            String tenant,
            Options options,
            String sealedSecret,
            @Nullable String sealedToken) {}

    record Offer(String emaid, String exiResponse) {}

    Optional<Options> find(String tenant) {
        return records.find(KIND, key(tenant)).map(Account::options);
    }

    Options put(String tenant, Options options, String secret) {
        outbound.check("url", options.url());
        if ((options.tokenUrl() == null) != (options.clientId() == null)) {
            throw Problem.invalid(
                    options.tokenUrl() == null ? "tokenUrl" : "clientId", "tokenUrl and clientId go together");
        }
        if (options.tokenUrl() != null) {
            outbound.check("tokenUrl", options.tokenUrl());
        }
        Account account = new Account(tenant, options, seal(tenant, secret), null);
        return records.upsert(KIND, key(tenant), stored -> account).options();
    }

    boolean delete(String tenant) {
        return records.delete(KIND, key(tenant));
    }

    /** At least one, in the provider's order. */
    List<Offer> offers(String tenant, String namespace, String exiRequest) throws ProviderException {
        Account account = records.find(KIND, key(tenant))
                .orElseThrow(() ->
                        new ProviderException("NotEnabled", "No provider of contract certificates is configured"));
        String url = account.options().url().replaceFirst("/+$", "") + "/v1/ccp/signedContractData";
        Map<String, String> body = Map.of("certificateInstallationReq", exiRequest, "xsdMsgDefNamespace", namespace);
        String held = account.options().tokenUrl() == null ? account.sealedSecret() : account.sealedToken();
        OutboundResponse response = post(url, held == null ? logIn(account) : open(tenant, held), body);
        if (response.status() == 401 && account.sealedToken() != null) {
            response = post(url, logIn(account), body);
        }
        List<Offer> offers = json("The provider", response)
                .at("/CCPResponse/emaidContent")
                .valueStream()
                .map(content -> new Offer(
                        Text.clip(text(content, "/messageDef/emaid"), 64),
                        text(content, "/messageDef/certificateInstallationRes")))
                .filter(offer -> offer.exiResponse().matches("[A-Za-z0-9+/=\\s]+"))
                .toList();
        if (offers.isEmpty()) {
            throw new ProviderException("NotFound", "The provider has no contract for this vehicle");
        }
        return offers;
    }

    private String logIn(Account account) throws ProviderException {
        Options options = account.options();
        String token = text(
                json(
                        "The provider's token service",
                        post(
                                requireNonNull(options.tokenUrl()),
                                null,
                                Map.of(
                                        "grant_type", "client_credentials",
                                        "client_id", requireNonNull(options.clientId()),
                                        "client_secret", open(account.tenant(), account.sealedSecret()),
                                        "audience", requireNonNullElse(options.audience(), options.url())))),
                "/access_token");
        if (!BEARER.matcher(token).matches()) {
            throw new ProviderException("Unspecified", "The provider's token service gave no access_token");
        }
        Account loggedIn =
                new Account(account.tenant(), options, account.sealedSecret(), seal(account.tenant(), token));
        records.update(KIND, KIND.key(account), stored -> stored.equals(account) ? loggedIn : stored);
        return token;
    }

    private OutboundResponse post(String url, @Nullable String bearer, Object body) throws ProviderException {
        Map<String, String> headers =
                new HashMap<>(Map.of("Content-Type", "application/json", "Accept", "application/json"));
        if (bearer != null) {
            headers.put("Authorization", "Bearer " + bearer);
        }
        try {
            return outbound.send(new OutboundRequest("POST", url, headers, Json.bytes(body)).within(TIMEOUT));
        } catch (OutboundException e) {
            throw new ProviderException("Unspecified", "The provider was not reached. " + e.reason());
        }
    }

    private static JsonNode json(String who, OutboundResponse response) throws ProviderException {
        if (!response.isSuccess()) {
            throw new ProviderException(
                    response.status() == 404 ? "NotFound" : "Unspecified", who + " answered " + response.status());
        }
        try {
            return ApiCall.parse(response.body());
        } catch (Problem notJson) {
            throw new ProviderException("Unspecified", who + " did not answer with JSON of at most 1 MiB");
        }
    }

    private static String text(JsonNode json, String pointer) {
        return json.at(pointer).isString() ? json.at(pointer).asString() : "";
    }

    private String seal(String tenant, String secret) {
        return vault.seal(key(tenant).partition(), secret.getBytes(UTF_8));
    }

    private String open(String tenant, String sealed) {
        return new String(vault.open(key(tenant).partition(), sealed), UTF_8);
    }

    private static Key key(String tenant) {
        return new Key(Keys.path("contract-provider", tenant), "provider");
    }
}
