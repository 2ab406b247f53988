package dev.ampwire.acceptance.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.Described;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Isolated;
import tools.jackson.databind.JsonNode;

@Isolated("A tenant's RSA key takes seconds even on an idle machine")
class TenantsTest {
    private record Operation(String method, String path) {}

    private static List<Operation> guardedOperations() {
        return Described.OPEN_API
                .path("paths")
                .propertyStream()
                .flatMap(route -> route.getValue()
                        .propertyStream()
                        .filter(method -> !method.getValue().has("security"))
                        .map(method -> new Operation(method.getKey().toUpperCase(Locale.ROOT), route.getKey())))
                .toList();
    }

    /** Puts the id of one of the owner's own resources for each variable, where it has one. */
    private static String aimedAt(Site owner, String template) {
        int start = template.indexOf('{');
        if (start < 0) {
            return template;
        }
        JsonNode first = owner.api()
                .call("GET", template.substring(0, start - 1), null)
                .json()
                .at("/items/0");
        String id = first.path("id").asString(first.path("idToken").asString("1"));
        return aimedAt(
                owner, template.substring(0, start) + Api.escape(id) + template.substring(template.indexOf('}') + 1));
    }

    @Scenario
    void everyRouteNeedsAKeyOfItsRoleAndShowsNothingOfAnotherTenant(Site root) throws Exception {
        Site owner = Doors.tenant(root);
        String secret = Site.unique("OWNERS");
        Charger charger = owner.register(secret, Protocol.OCPP_16).connect();
        charger.boot();
        owner.api().put("/tokens/" + secret, "{}");
        charger.start(1, secret, 1000, Site.TEN).stop(8500, Site.at(60));
        Doors.signed(charger, Identity.of(secret));
        owner.webhook(owner.receiver(), "{events: ['*']}");
        charger.awaitEvent("session.completed", "{}");
        Api reader = Doors.as(owner, "read-only").api();
        Api stranger = Doors.tenant(root).api();
        Supplier<List<List<JsonNode>>> holdings =
                () -> Stream.of("/tokens", "/sessions", "/keys", "/trusted-roots", charger.path("/certificates"))
                        .map(owner.api()::list)
                        .toList();
        List<List<JsonNode>> before = holdings.get();

        // Reading comes first, because a stranger's PUT makes a resource of its own under the same id.
        List<Operation> operations = guardedOperations().stream()
                .sorted(Comparator.comparing(operation ->
                        List.of("GET", "DELETE", "POST", "PATCH", "PUT").indexOf(operation.method())))
                .toList();
        assertThat(operations).hasSizeGreaterThan(40);
        for (Operation operation : operations) {
            String method = operation.method();
            String path = aimedAt(owner, operation.path());
            String body = method.equals("GET") ? null : "{}";
            assertThat(stranger.as(null).call(method, path, body).status())
                    .as("%s", operation)
                    .isEqualTo(401);
            if (!method.equals("GET") && !path.equals("/signed-readings/check")) {
                assertThat(reader.call(method, path, body).status())
                        .as("%s", operation)
                        .isEqualTo(403);
            }
            if (!operation.path().endsWith("/stream")) {
                ApiClient.Reply reply = stranger.call(method, path, body);
                assertThat(reply.status()).as("%s", operation).isLessThan(500);
                if (reply.status() < 400 && !method.equals("PUT")) {
                    assertThat(reply.text())
                            .as("%s", operation)
                            .doesNotContainIgnoringCase(secret)
                            .doesNotContain(owner.tenant());
                    assertThat(method.equals("GET") || path.equals(operation.path()))
                            .as("%s succeeds", operation)
                            .isTrue();
                }
            }
        }

        assertThat(holdings.get()).isEqualTo(before);
        assertThat(charger.hasCommands()).isFalse();
        assertThat(reader.get(charger.path("")).path("online").asBoolean()).isTrue();
    }

    @Scenario(journey = true)
    void stationsWithOneIdInTwoTenantsShareNothing(Site root) {
        Site one = Doors.tenant(root);
        Site two = Doors.tenant(root);
        Receiver hook = two.receiver();
        two.webhook(hook, "{events: ['session.completed']}");
        Charger first = one.register("CP1", Protocol.OCPP_16).connect();
        Charger second = two.register("CP1", Protocol.OCPP_16).connect();
        one.api().put("/tokens/TAG", "{}");

        Charge accepted = first.start(1, "TAG", 0, Site.TEN);
        Charge unknown = second.start(1, "TAG", 0, Site.TEN);
        assertThat(List.of(accepted.status(), unknown.status())).containsExactly("Accepted", "Invalid");
        accepted.stop(1000, Site.at(10));
        first.awaitEvent("session.completed", "{energyWh: 1000}");
        unknown.stop(2000, Site.at(10));
        Literals.assertHas(
                hook.awaitEvent("session.completed"), "{tenant: '%s', payload: {energyWh: 2000}}", two.tenant());

        CompletableFuture<JsonNode> reset = second.command("ClearCache", "{}");
        second.answer("ClearCache", "{status: 'Accepted'}");
        Waits.result(reset);
        assertThat(first.hasCommands()).isFalse();
        assertThat(one.api().list("/stations/CP1/commands")).isEmpty();
        assertThat(hook.events()).hasSize(1);
    }

    @Scenario
    void keysHaveRolesAreShownOnceAndLeaveAnAuditTrail(Site root) {
        Site site = Doors.tenant(root);
        root.api().call("POST", "/tenants", "{id: '%s'}", site.tenant()).refused(409, "exists");
        root.api().call("POST", "/tenants", "{id: 'A/b'}").refused(422, "id");
        site.api().call("POST", "/tenants", "{id: 'mine'}").refused(403, "deployment's admin key");
        Api operator = Doors.as(site, "operator").api();
        String keyId = operator.get("/me").path("keyId").asString();

        operator.put("/stations/CP1", "{password: 'not-for-the-log', securityProfile: 2}");
        operator.call("POST", "/keys", "{role: 'admin'}").refused(403, "admin");
        operator.as(operator.key().replaceFirst(site.tenant(), "default"))
                .call("GET", "/me", null)
                .refused(401);
        assertThat(site.api().list("/keys").toString()).contains(keyId).doesNotContain(operator.key());
        site.api().delete("/keys/" + keyId);
        operator.call("GET", "/me", null).refused(401, "revoked");

        Waits.untilHas(() -> site.api().get("/audit?order=asc&actor=" + keyId), """
            {items: [{operation: 'PUT /stations/{id}', stationId: 'CP1', status: 200,
                      fields: {password: '********', securityProfile: 2}},
                     {operation: 'POST /keys', status: 403}]}\
            """);
        String rescue = root.api()
                .post("/tenants/" + site.tenant() + "/keys", "{role: 'admin'}")
                .path("apiKey")
                .asString();
        Literals.assertHas(operator.as(rescue).get("/me"), "{tenant: '%s', role: 'admin'}", site.tenant());
    }

    @Scenario
    void aCommandOverMqttIsAuditedEvenUnderAnOldCommandsId(Site site) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16);
        site.api().post(charger.path("/commands"), "{command: 'Reset', messageId: '1', expiresInSeconds: 600}");
        charger.connect().boot();
        charger.answer("Reset", "{status: 'Accepted'}");
        charger.awaitEvent("command.completed", "{}");
        charger.connect().boot();
        site.mqtt(4).ask("publish", "ocpp/" + charger.id() + "/dn/request/ClearCache/1", "{}");
        charger.answer("ClearCache", "{status: 'Accepted'}");
        Waits.untilHas(
                () -> site.api().get("/audit?actor=mqtt&stationId=" + charger.id()),
                "{items: [{fields: {command: 'ClearCache'}}]}");
    }
}
