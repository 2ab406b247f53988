package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.aws.RuleEvent;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.infra.AmpwireApp;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the synthesized stacks. Maven makes them, with the jars. With {@code -Dampwire.classpath=true}, as from an IDE,
 * they are made here around empty jars, whenever the catalogue or the CDK code has changed.
 */
final class Synthesis {
    static final boolean FROM_CLASS_PATH = Boolean.getBoolean("ampwire.classpath");

    /** As in infra/pom.xml. */
    private static final String CONTEXT = "{\"stage\": \"rig\", \"topicRoot\": \"ocpp\", \"tenants\": \"anytenant\"}";

    private Synthesis() {}

    static Path assembly(Path root) {
        try {
            return FROM_CLASS_PATH
                    ? upToDate(root, root.resolve("infra/target/ide"))
                    : root.resolve("infra/target/rig");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rig's stage with further settings, in a new folder. */
    static Path with(Map<String, ?> settings) throws IOException {
        Path assembly = ServeProcess.newFolder();
        synthesize(
                FROM_CLASS_PATH ? Templates.ASSEMBLY.getParent() : Templates.ROOT,
                assembly,
                Json.parse(CONTEXT)
                        .asObject()
                        .setAll(Json.tree(settings).asObject())
                        .toString());
        return assembly;
    }

    private static Path upToDate(Path root, Path folder) throws IOException {
        Path stamp = folder.resolve("inputs.txt");
        Path assembly = folder.resolve("assembly");
        String inputs = inputs(root);
        if (Files.notExists(stamp) || !Files.readString(stamp).equals(inputs)) {
            Files.writeString(
                    Files.createDirectories(folder.resolve("functions/target")).resolve("functions.jar"), "");
            Files.writeString(
                    Files.createDirectories(folder.resolve("gateway-fargate/target"))
                            .resolve("bridge.jar"),
                    "");
            Files.write(
                    folder.resolve("gateway-fargate/Dockerfile"),
                    Templates.read(root.resolve("gateway-fargate/Dockerfile")));
            synthesize(folder, assembly, CONTEXT);
            Files.writeString(stamp, inputs);
        }
        return assembly;
    }

    static void synthesize(Path folder, Path assembly, String context) throws IOException {
        ProcessBuilder app = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        AmpwireApp.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        app.environment().putAll(Map.of("CDK_OUTDIR", assembly.toString(), "CDK_CONTEXT_JSON", context));
        Process process = app.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
    }

    private static String inputs(Path root) throws IOException {
        try (Stream<Path> sources = Files.walk(root.resolve("infra/src/main"))) {
            Stream<String> files = Stream.concat(
                            sources.filter(Files::isRegularFile), Stream.of(root.resolve("gateway-fargate/Dockerfile")))
                    .map(file -> file.getFileName() + " " + Arrays.hashCode(Templates.read(file)));
            Stream<String> functions = Catalogue.functions().stream()
                    .map(function -> function.name()
                            + new TreeSet<>(function.needs())
                            + (function instanceof FunctionSpec.OnTopic topic
                                    ? topic.filters().stream()
                                            .map(filter -> RuleEvent.sql(filter, Topics.DEFAULT))
                                            .toList()
                                    : ""));
            Stream<String> settings =
                    Arrays.stream(Settings.class.getRecordComponents()).map(Object::toString);
            return Stream.of(files, functions, settings)
                    .flatMap(lines -> lines)
                    .sorted()
                    .collect(Collectors.joining("\n"));
        }
    }
}
