package dev.ampwire.functions.reports;

import static dev.ampwire.functions.testing.Eventually.eventually;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static dev.ampwire.functions.testing.Literals.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.Areas;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.wiring.platform.CatalogueBuilder;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Compiles the handler of docs/extending.md from that page's text, and calls it. */
class DocumentedHandlerTest {
    private static final Path ROOT = Path.of(System.getProperty("ampwire.root"));
    private static final String FEATURE =
            "functions/stations/src/main/java/dev/ampwire/functions/reports/ReportsFeature.java";

    @TempDir
    private Path folder;

    @Test
    void answersAndIsLoggedInEveryVersion() throws Exception {
        try (EmbeddedFunctions functions = new EmbeddedFunctions(catalogueWith(compiledFromThePage()), folder)) {
            for (Protocol protocol : Protocol.values()) {
                String station = protocol.name();
                functions.api().put("/stations/" + station, "{}");

                assertHas(transfer(functions, protocol, 1, "{vendorId: 'example.quillvolt'}"), "{status: 'Accepted'}");
                assertHas(transfer(functions, protocol, 2, "{vendorId: 'other'}"), "{status: 'UnknownVendorId'}");
                assertThat(transfer(functions, protocol, 3, "{}")
                                .path("errorDescription")
                                .asString())
                        .contains("vendorId");
                eventually()
                        .untilAsserted(() -> assertThat(texts(functions.events(station), "/eventType"))
                                .filteredOn("data.transferred"::equals)
                                .hasSize(2));
            }
        }
    }

    private static JsonNode transfer(EmbeddedFunctions functions, Protocol protocol, int sequence, String payload) {
        byte[] bytes = Json.bytes(json(payload));
        return Json.parse(functions
                .deliver(EmbeddedFunctions.call(protocol.name(), protocol, sequence, "DataTransfer", bytes))
                .payload());
    }

    private static List<FunctionSpec> catalogueWith(Feature changed) {
        Stream<FunctionSpec> replacement =
                CatalogueBuilder.build(
                                List.of(changed),
                                (backend, handler) ->
                                        new Areas(backend).stations().pipeline(handler))
                        .stream()
                        .filter(function -> function.name().equals("DataTransfer"));
        return Stream.concat(replacement, Catalogue.without(Set.of("DataTransfer")).stream())
                .toList();
    }

    /** {@link ReportsFeature} with the page's line. Both classes get other names, since a user's copy of the project has them. */
    private Feature compiledFromThePage() throws Exception {
        List<String> blocks = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve("docs/extending.md")))
                .results()
                .map(block -> block.group(1).replaceAll("(?<!\")DataTransfer", "PagesTransfer"))
                .toList();
        Path handler = Files.writeString(folder.resolve("PagesTransfer.java"), blocks.get(0));
        Path feature = Files.writeString(
                folder.resolve("ChangedFeature.java"),
                Files.readString(ROOT.resolve(FEATURE))
                        .replace("ReportsFeature", "ChangedFeature")
                        .replaceFirst(".*\"DataTransfer\".*", blocks.get(1)));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-d", folder.toString(), handler.toString(), feature.toString());
        assertThat(status).as("%s", errors).isZero();

        Class<?> defined = null;
        for (String name : List.of("PagesTransfer$Request", "PagesTransfer", "ChangedFeature")) {
            Path file = folder.resolve("dev/ampwire/functions/reports/" + name + ".class");
            defined = MethodHandles.lookup().defineClass(Files.readAllBytes(file));
        }
        return (Feature) defined.getConstructor().newInstance();
    }
}
