package dev.ampwire.functions.tokens;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A tenant's own tokens. */
public record Tokens(Records records) {
    public static final Kind<Entry> KIND = new Kind<>(
                    "token",
                    Entry.class,
                    entry -> key(entry.tenant(), entry.token().idToken()))
            .watched()
            .listed(entry ->
                    List.of(listing(entry.tenant()).at(position(entry.token().idToken()))));

    public record Entry(String tenant, Token token) {}

    public Optional<Token> find(String tenant, String idToken) {
        return records.find(KIND, key(tenant, idToken)).map(Entry::token);
    }

    /** The token as 2.x names it, with its registered type unless one is given. */
    public IdToken typed(String tenant, String idToken, @Nullable String type) {
        return new IdToken(
                idToken,
                type != null ? type : find(tenant, idToken).map(Token::type).orElse("Central"));
    }

    /** Creates or replaces a token. The fields are those of {@code PUT /tokens/{idToken}}, already validated. */
    public Token put(String tenant, String idToken, JsonNode fields) {
        Token token = read(idToken, fields);
        return records.upsert(KIND, key(tenant, idToken), stored -> new Entry(tenant, token))
                .token();
    }

    /** Creates a token, or changes these fields of it. */
    public void merge(String tenant, String idToken, ObjectNode fields) {
        records.upsert(
                KIND,
                key(tenant, idToken),
                stored -> new Entry(
                        tenant,
                        read(
                                idToken,
                                stored.map(entry -> (ObjectNode) Json.tree(entry.token()))
                                        .orElseGet(Json::object)
                                        .setAll(fields))));
    }

    /** Throws a {@link Problem} for what the schema cannot check. */
    public static Token read(String idToken, JsonNode fields) {
        if (idToken.isBlank() || idToken.length() > Token.MAX_LENGTH) {
            throw Problem.invalid("idToken", "must be 1 to " + Token.MAX_LENGTH + " characters");
        }
        ObjectNode complete = Json.object()
                .put("status", "Accepted")
                .put("type", Token.DEFAULT_TYPE)
                .setAll((ObjectNode) fields);
        return ApiCall.bind(complete.put("idToken", idToken), Token.class);
    }

    boolean delete(String tenant, String idToken) {
        return records.delete(KIND, key(tenant, idToken));
    }

    /** In alphabetical order. */
    public Page<Token> page(String tenant, Predicate<Token> filter, PageRequest request) {
        return records.list(KIND, listing(tenant), Range.ALL)
                .where(entry -> filter.test(entry.token()))
                .page(request)
                .map(Entry::token);
    }

    public List<Token> first(String tenant, Predicate<Token> filter, int limit) {
        return records
                .list(KIND, listing(tenant), Range.ALL)
                .where(entry -> filter.test(entry.token()))
                .first(limit)
                .stream()
                .map(Entry::token)
                .toList();
    }

    public static List<Notice> notices(Transition<Entry> change) {
        Entry entry = change.latest();
        return List.of(Notice.of(
                "token." + change.verb(), entry.tenant(), entry.token().idToken(), entry.token()));
    }

    /** Stands for a token in a key. */
    public static String position(String idToken) {
        return Keys.bounded(Token.normal(idToken));
    }

    private static Key key(String tenant, String idToken) {
        return new Key(Keys.path("token", tenant) + "/" + position(idToken), "token");
    }

    private static Listing listing(String tenant) {
        return new Listing(0, Keys.path("tokens", tenant));
    }
}
