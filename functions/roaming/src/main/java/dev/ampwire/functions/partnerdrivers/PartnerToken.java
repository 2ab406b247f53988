package dev.ampwire.functions.partnerdrivers;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.ocpijson.OcpiInput;
import dev.ampwire.functions.ocpijson.OcpiShape;
import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.Party;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A partner's token, as OCPI 2.2.1 has it.
 *
 * @param details its other fields, which are given back as they came
 */
@OcpiShape
public record PartnerToken(
        String countryCode,
        String partyId,
        String uid,
        String type,
        String contractId,
        @Nullable String groupId,
        boolean valid,
        Whitelist whitelist,
        Instant lastUpdated,
        @JsonAnyGetter @JsonAnySetter Map<String, JsonNode> details) {
    private static final int MAX_KILOBYTES = 8;

    /** When a token may be accepted without asking its partner. */
    public enum Whitelist {
        ALWAYS,
        ALLOWED,
        ALLOWED_OFFLINE,
        NEVER
    }

    /**
     * Throws a {@link Problem} that names what is wrong.
     *
     * @param owner of a 2.1.1 token, which does not name its own
     */
    public static PartnerToken read(JsonNode json, OcpiVersion version, Party owner) {
        JsonNode modern = json;
        if (version == OcpiVersion.V211 && json.deepCopy() instanceof ObjectNode old) {
            if (!old.path("auth_id").isString()) {
                throw Problem.invalid("auth_id", "is required");
            }
            modern = old.put("country_code", owner.countryCode())
                    .put("party_id", owner.partyId())
                    .set("contract_id", old.remove("auth_id"));
        }
        OcpiInput.checkSize("token", modern, MAX_KILOBYTES);
        return ApiCall.bind(OcpiInput.checked("OcpiToken", modern), PartnerToken.class);
    }

    public ObjectNode in(OcpiVersion version) {
        ObjectNode json = (ObjectNode) Json.tree(this);
        return version == OcpiVersion.V221
                ? json
                : json.put("auth_id", contractId)
                        .put("type", type.equals("RFID") ? type : "OTHER")
                        .put(
                                "last_updated",
                                lastUpdated.truncatedTo(ChronoUnit.SECONDS).toString())
                        .retain(
                                "uid",
                                "type",
                                "auth_id",
                                "visual_number",
                                "issuer",
                                "valid",
                                "whitelist",
                                "language",
                                "last_updated");
    }

    public Party party() {
        return new Party(countryCode, partyId);
    }

    public PartnerDriver guest(Partner partner, PartnerDriver.Method method, @Nullable String reference) {
        return new PartnerDriver(
                partner.id(), party().countryCode(), party().partyId(), uid, type, contractId, method, reference);
    }

    /** Its group as stations know it. That fits 1.6, and cannot meet another party's group or one of the operator's. */
    String parent() {
        return Keys.digest(party().countryCode(), party().partyId(), OcpiInput.normal(requireNonNull(groupId)))
                .substring(0, ChargingGrants.ID_TAG_LENGTH);
    }
}
