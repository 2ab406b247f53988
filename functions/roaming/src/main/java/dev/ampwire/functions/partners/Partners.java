package dev.ampwire.functions.partners;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.api.ApiCall;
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
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tools.jackson.databind.node.ObjectNode;

/** A tenant's partners. They share a partition, so that one consistent read has them all. */
public record Partners(Records records, Vault vault, Clock clock) {
    public static final Kind<Partner> KIND =
            new Kind<>("ocpi-partner", Partner.class, partner -> key(partner.tenant(), partner.id())).watched();

    private static final int MAX_PER_TENANT = 200;

    private static final int ID_BYTES = 5;

    /** With the longest tenant id, a token then has the 64 characters that OCPI allows. */
    private static final int SECRET_BYTES = 21;

    static final String TOKEN_PURPOSE = "ocpi-token";

    record IssuedToken(String token, String hash) {}

    record WithToken(Partner partner, String token) {}

    public Optional<Partner> find(String tenant, String id) {
        return records.find(KIND, key(tenant, id));
    }

    /** The partner that the path's {@code {id}} names. */
    public Partner named(ApiCall call) {
        return find(call.tenant(), call.variable("id"))
                .orElseThrow(() -> Problem.notFound("partner", call.variable("id")));
    }

    public List<Partner> connected(String tenant) {
        return of(tenant).where(Partner::isConnected).stream().toList();
    }

    public Selection<Partner> of(String tenant) {
        return records.query(KIND, Keys.path("ocpi-partners", tenant), Range.ALL);
    }

    /** @param fields those of {@code POST /ocpi/partners}, already validated */
    WithToken create(String tenant, ObjectNode fields) {
        if (of(tenant).stream().count() >= MAX_PER_TENANT) {
            throw Problem.conflict("A tenant has at most " + MAX_PER_TENANT + " partners");
        }
        boolean dotNl = fields.path("profile").asString("").equals("dot-nl");
        Partner.Options options = ApiCall.bind(
                Json.object()
                        .put("profile", "standard")
                        .put("role", dotNl ? "NAP" : "EMSP")
                        .put("handshake", !dotNl)
                        .setAll(fields),
                Partner.Options.class);
        if (dotNl && options.handshake()) {
            throw Problem.invalid("handshake", "must be false, because DOT-NL has no credentials module");
        }
        Partner partner = new Partner(
                tenant,
                HexFormat.of().formatHex(vault.randomBytes(ID_BYTES)),
                clock.instant(),
                options,
                Partner.State.UNREGISTERED,
                null,
                null,
                null);
        IssuedToken issued = issueToken(partner);
        Partner invited = restarted(partner, issued);
        return records.create(KIND, invited) ? new WithToken(invited, issued.token()) : create(tenant, fields);
    }

    Partner change(Partner partner, ObjectNode fields) {
        return update(
                partner,
                stored -> stored.withOptions(ApiCall.bind(
                        ((ObjectNode) Json.tree(stored.options())).setAll(fields), Partner.Options.class)));
    }

    /** A partner that registers by handshake must then register again. */
    WithToken reissue(Partner partner) {
        IssuedToken issued = issueToken(partner);
        return new WithToken(update(partner, stored -> restarted(stored, issued)), issued.token());
    }

    Partner update(Partner partner, UnaryOperator<Partner> change) {
        return records.update(KIND, KIND.key(partner), change)
                .orElseThrow(() -> Problem.notFound("partner", partner.id()));
    }

    void delete(Partner partner) {
        records.delete(KIND, KIND.key(partner));
    }

    IssuedToken issueToken(Partner partner) {
        String token = String.join(
                ".",
                partner.tenant(),
                partner.id(),
                Base64.getUrlEncoder().withoutPadding().encodeToString(vault.randomBytes(SECRET_BYTES)));
        return new IssuedToken(token, vault.hash(TOKEN_PURPOSE, token.getBytes(UTF_8)));
    }

    private static Partner restarted(Partner partner, IssuedToken issued) {
        return partner.becoming(
                partner.options().handshake() ? Partner.State.INVITED : Partner.State.CONNECTED,
                issued.hash(),
                partner.link());
    }

    private static Key key(String tenant, String id) {
        return new Key(Keys.path("ocpi-partners", tenant), Keys.path(id));
    }
}
