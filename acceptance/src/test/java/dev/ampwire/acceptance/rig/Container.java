package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The bridge's container, as nearly as Linux gives it without Docker. For root it is a file system of its own in a mount
 * namespace, with the host's libraries in place of the base image's. For other users it is a plain process.
 */
final class Container {
    private static final String JAVA_HOME = "/opt/java/openjdk";

    /** Its mounts exist only in the namespace, and end with the process. */
    private static final String ENTER = """
        set -e
        root=$1 jdk=$2 access=$3 user=$4 folder=$5
        shift 5
        mount --bind "$root" "$root"
        for shared in /usr /lib /lib64 /etc /proc /dev; do
          if [ -d "$shared" ]; then
            mkdir -m 755 "$root$shared"
            case $shared in
              /proc | /dev) mount --rbind "$shared" "$root$shared" ;;
              *) mount --bind -o ro "$shared" "$root$shared" ;;
            esac
          fi
        done
        mount --bind -o ro "$jdk" "$root/opt/java/openjdk"
        mount -o "remount,bind,$access" "$root"
        exec unshare --root="$root" --wd="$folder" --setuid="${user%:*}" --setgid="${user#*:}" /usr/bin/env -i "$@"
        """;

    final Dockerfile image;
    private final Resource task;
    private final Optional<Path> imagesJava;
    private final boolean isolated = mayMount();

    Container(Resource task) throws IOException {
        this.task = task;
        image = Dockerfile.of(task);
        imagesJava = installedJava(image.javaVersion());
        assertThat(task.at("/ContainerDefinitions/0").propertyNames())
                .as("what would override the image")
                .doesNotContain("Command", "EntryPoint", "User", "WorkingDirectory", "MountPoints", "Secrets");
    }

    boolean isIsolated() {
        return isolated;
    }

    boolean hasImagesJava() {
        return imagesJava.isPresent();
    }

    ProcessBuilder command(Path folder, Map<String, String> given) throws IOException {
        Path root = build(folder.resolve("root"));
        Path java = imagesJava.orElse(Path.of(System.getProperty("java.home")));
        Map<String, String> variables = new TreeMap<>(given);
        variables.put("PATH", (isolated ? JAVA_HOME : java) + "/bin");
        // In a container Java reads these two from its control group.
        variables.put(
                "JAVA_TOOL_OPTIONS",
                "-XX:MaxRAM=" + task.text("/Memory") + "m -XX:ActiveProcessorCount="
                        + Math.max(1, task.at("/Cpu").asInt() / 1024));
        List<String> line = new ArrayList<>();
        if (isolated) {
            boolean readOnly =
                    task.at("/ContainerDefinitions/0/ReadonlyRootFilesystem").asBoolean(false);
            line.addAll(List.of("unshare", "--mount", "--propagation=private", "sh", "-c", ENTER, "enter"));
            line.addAll(List.of(root.toString(), java.toString(), readOnly ? "ro" : "rw", image.user()));
            line.add(image.workFolder().toString());
        } else {
            line.addAll(List.of("/usr/bin/env", "-i"));
        }
        variables.forEach((name, value) -> line.add(name + "=" + value));
        line.addAll(image.entryPoint());
        return new ProcessBuilder(line)
                .directory(inside(root, image.workFolder()).toFile());
    }

    /** The image as a host with umask 077 would build it. */
    private Path build(Path root) throws IOException {
        Path jar = inside(root, image.destination());
        Files.createDirectories(jar.getParent());
        Files.createDirectories(inside(root, Path.of(JAVA_HOME)));
        Files.createDirectories(root.resolve("tmp"));
        try (Stream<Path> folders = Files.walk(root)) {
            for (Path folder : folders.toList()) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
            }
        }
        Files.copy(image.source(), jar);
        Files.setPosixFilePermissions(jar, PosixFilePermissions.fromString("rw-------"));
        if (isolated) {
            String[] owner = image.owner().split(":", 2);
            for (Path made = jar; !made.equals(root); made = made.getParent()) {
                Files.setAttribute(made, "unix:uid", Integer.valueOf(owner[0]));
                Files.setAttribute(made, "unix:gid", Integer.valueOf(owner[1]));
            }
        }
        return root;
    }

    private static Path inside(Path root, Path path) {
        return root.resolve(path.getRoot().relativize(path));
    }

    /** JDKs are installed side by side, or named by variables such as {@code JAVA_HOME_25_X64}. */
    private static Optional<Path> installedJava(String version) throws IOException {
        Stream<Path> named = System.getenv().entrySet().stream()
                .filter(variable -> variable.getKey().startsWith("JAVA_HOME"))
                .map(variable -> Path.of(variable.getValue()));
        try (Stream<Path> neighbours =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            return Stream.concat(named, neighbours)
                    .filter(home -> Files.isRegularFile(home.resolve("release")))
                    .filter(home -> new String(Templates.read(home.resolve("release")), UTF_8)
                            .lines()
                            .anyMatch(line -> line.matches("JAVA_VERSION=\"" + version + "\\b.*")))
                    .findFirst();
        }
    }

    /** Tries the flags too, which an old util-linux lacks. */
    private static boolean mayMount() {
        try {
            Process trial = new ProcessBuilder("unshare", "--mount", "--root=/", "--setuid=1", "true")
                    .redirectError(Redirect.DISCARD)
                    .start();
            return trial.onExit().join().exitValue() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
