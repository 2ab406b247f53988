package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * What building the bridge's image would give. It knows only what Docker's classic builder and BuildKit both do, on a
 * machine of any architecture.
 *
 * @param source the file that is copied, which keeps its mode
 * @param owner of that file and of the folders that are made for it, as {@code uid:gid}
 */
record Dockerfile(
        String from,
        Path source,
        Path destination,
        String owner,
        Path workFolder,
        String user,
        List<String> entryPoint) {
    /** The one in the asset that the task definition names. */
    static Dockerfile of(Resource task) {
        Path context = Templates.ASSEMBLY.resolve(
                "asset." + task.text("/ContainerDefinitions/0/Image").replaceAll(".*:", ""));
        Map<String, String> lines = new String(Templates.read(context.resolve("Dockerfile")), UTF_8)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(line -> line[0], line -> line[1]));
        assertThat(lines).containsOnlyKeys("FROM", "COPY", "WORKDIR", "USER", "ENTRYPOINT");
        assertThat(lines.get("COPY"))
                .as("a COPY that needs no BuildKit")
                .matches("(--chown=\\d+:\\d+ )?[^- ]\\S* \\S+");
        List<String> copy = List.of(lines.get("COPY").split(" "));
        return new Dockerfile(
                lines.get("FROM"),
                context.resolve(copy.get(copy.size() - 2)),
                Path.of(copy.get(copy.size() - 1)),
                copy.size() == 3 ? copy.get(0).replace("--chown=", "") : "0:0",
                Path.of(lines.get("WORKDIR")),
                lines.get("USER"),
                Json.parse(lines.get("ENTRYPOINT"))
                        .valueStream()
                        .map(JsonNode::asString)
                        .toList());
    }

    /** Such as {@code 25}. */
    String javaVersion() {
        return from.replaceAll(".*:(\\d+).*", "$1");
    }
}
