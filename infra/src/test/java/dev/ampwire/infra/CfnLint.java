package dev.ampwire.infra;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** AWS's linter of templates, where it is on the path.  */
final class CfnLint {
    private CfnLint() {}

    static void assertNoErrorsIn(Path assembly) throws IOException, InterruptedException {
        Optional<Path> launcher = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, "cfn-lint"))
                .filter(Files::isExecutable)
                .findFirst();
        if (launcher.isEmpty()) {
            System.out.println("cfn-lint is not on the path, so the templates are not linted");
            return;
        }
        List<String> command = new ArrayList<>(command(launcher.get().toRealPath()));
        command.addAll(List.of(
                "--non-zero-exit-code", "error", "--ignore-checks", "W3005", "--regions", "eu-west-1", "--template"));
        try (Stream<Path> files = Files.list(assembly)) {
            List<String> templates = files.map(Path::toString)
                    .filter(file -> file.endsWith(".template.json"))
                    .toList();
            assertThat(templates).hasSize(4);
            command.addAll(templates);
        }
        Process lint = new ProcessBuilder(command).redirectErrorStream(true).start();
        String findings = new String(lint.getInputStream().readAllBytes(), UTF_8);
        assertThat(lint.waitFor()).as(findings).isZero();
    }

    /** conda-forge's launcher imports a module that the package lacks, so the package's own entry point is called. */
    private static List<String> command(Path launcher) {
        Path python = launcher.resolveSibling("python");
        return Files.isExecutable(python)
                ? List.of(python.toString(), "-c", "import sys; from cfnlint.runner import main; sys.exit(main())")
                : List.of(launcher.toString());
    }
}
