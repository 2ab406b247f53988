package dev.ampwire.acceptance;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.Areas;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.api.ApiDescription;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.schema.Deviation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Holds the manual's tables, links and examples to the product. */
class DocsTest {
    @Test
    void theOcppPageHasEveryActionOfEveryVersion() throws IOException {
        String[] sections = page("ocpp").split("## Calls from stations|## Commands\n", -1);
        assertThat(rows(sections[1])).isEqualTo(actions(Actions::fromStation));
        assertThat(rows(sections[1]).keySet()).containsExactlyInAnyOrderElementsOf(Catalogue.actions());
        assertThat(rows(sections[2])).isEqualTo(actions(Actions::toStation));
        assertThat(found("; (`.*`) \\|", sections[1]).flatMap(list -> found("`(.+?)`", list)))
                .isNotEmpty()
                .isSubsetOf(ApiDescription.eventTypes());
        Backend unconnected = Backend.of(
                new Ports(null, null, null, null, Clock.systemUTC()),
                new Settings("ocpp", "", "", false, Set.of(), 1, 1, 1));
        new Areas(unconnected)
                .stations()
                .commandTable()
                .unified()
                .keySet()
                .forEach(name -> assertThat(sections[0]).contains("| `" + name + "` |"));
    }

    @Test
    void theChargersPageHasEveryDeviationAndFlag() throws IOException {
        String page = page("chargers");
        assertThat(Deviation.Kind.values()).allSatisfy(kind -> assertThat(page).contains("`" + kind.label() + "`"));
        assertThat(Flag.values())
                .allSatisfy(flag ->
                        assertThat(page).contains("| `" + flag.word() + "` | " + (flag.isDoubtful() ? "yes" : "no")));
    }

    @Test
    void theArchitecturePageNamesFilesThatExist() throws IOException {
        String source = "/src/main/java/dev/ampwire/";
        assertThat(found("`([\\w-]+/[\\w/.-]+\\.\\w+)`", page("architecture")))
                .isNotEmpty()
                .allSatisfy(name -> {
                    String[] parts = name.split("/", 2);
                    String path = !name.endsWith(".java")
                            ? name
                            : switch (parts[0]) {
                                case "bridge" -> "gateway-fargate" + source + name;
                                case "sqlite" -> "storage-sqlite" + source + name;
                                case "local", "storage" -> parts[0] + source + name;
                                default -> "functions/" + parts[0] + source + "functions/" + parts[1];
                            };
                    assertThat(ServeProcess.ROOT.resolve(path)).exists();
                });
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        try (Stream<Path> docs = Files.list(ServeProcess.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(docs, Stream.of(ServeProcess.ROOT.resolve("README.md")))
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList()) {
                for (String link : found("]\\(((?!https?:)[^)]+)\\)", Files.readString(page))
                        .toList()) {
                    String[] parts = link.split("#", 2);
                    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                    assertThat(target).as("%s in %s", link, page).exists();
                    if (parts.length == 2) {
                        assertThat(found("(?m)^#+ (.*)", Files.readString(target))
                                        .map(title -> title.toLowerCase(Locale.ROOT)
                                                .replaceAll("[^\\w -]", "")
                                                .replace(' ', '-')))
                                .as("%s in %s", link, page)
                                .contains(parts[1]);
                    }
                }
            }
        }
    }

    @Test
    void theExampleServiceAnswersAnExternalAction() throws Exception {
        try (ServeProcess server = new ServeProcess("--external-actions=DataTransfer");
                Site site = new Site(server)) {
            String service = example("extending").replace("mqtt://127.0.0.1:1883", server.mqttUrl());
            Process node = node(service, server.adminKey());
            site.own(node::destroy);
            assertHas(
                    site.charger(Protocol.OCPP_16).call("DataTransfer", "{vendorId: 'example.quillvolt'}"),
                    "{status: 'Accepted'}");
        }
    }

    static List<String> formats() {
        return List.of("operator", "batch", "standard");
    }

    @Scenario(each = "formats")
    void theExampleReceiverVerifies(Site site, String format) throws Exception {
        Receiver receiver = site.receiver();
        JsonNode webhook = site.webhook(receiver, "{format: '%s', stationIds: ['none']}", format);
        site.api().post("/webhooks/" + webhook.path("id").asString() + "/test", "{}");
        Receiver.Request request = receiver.awaitRequests(1).get(0);
        ObjectNode headers = Json.object();
        request.headers().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values.get(0)));

        Process node = node(
                example("webhooks")
                        + """
                const [secret, body, headers] = %s;
                const check = (text) => { try { return verifiers.%s(secret, Buffer.from(text), headers); } catch { return false; } };
                console.log(check(body), check(body + " "));
                """.formatted(
                                Json.tree(List.of(webhook.path("secret"), new String(request.body(), UTF_8), headers)),
                                format),
                "");
        assertThat(node.inputReader(UTF_8).lines()).containsExactly("true false");
    }

    private static Process node(String script, String adminKey) throws IOException {
        ProcessBuilder node = new ProcessBuilder("node", "--input-type=module", "--eval", script)
                .directory(ServeProcess.ROOT.resolve("acceptance").toFile())
                .redirectErrorStream(true);
        node.environment().putAll(Map.of("AMPWIRE_ADMIN_KEY", adminKey, "NO_COLOR", "1"));
        return node.start();
    }

    private static String example(String name) throws IOException {
        return found("(?s)```js\n(.*?)```", page(name)).findFirst().orElseThrow();
    }

    private static String page(String name) throws IOException {
        return Files.readString(ServeProcess.ROOT.resolve("docs/" + name + ".md"));
    }

    private static Stream<String> found(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }

    /** Each action's versions. */
    private static Map<String, String> rows(String table) {
        return Pattern.compile("(?m)^\\| ([A-Z]\\w+) \\| (.+?) \\|")
                .matcher(table)
                .results()
                .collect(Collectors.toMap(row -> row.group(1), row -> row.group(2)));
    }

    private static Map<String, String> actions(BiPredicate<Protocol, String> direction) {
        Map<String, String> versions = new HashMap<>();
        for (Protocol protocol : List.of(Protocol.OCPP_16, Protocol.OCPP_201, Protocol.OCPP_21)) {
            Actions.of(protocol).stream()
                    .filter(action -> direction.test(protocol, action))
                    .forEach(action -> versions.merge(action, protocol.version(), (a, b) -> a + ", " + b));
        }
        return versions;
    }
}
