package dev.ampwire.functions.aws;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.storage.aws.Variable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.time.Clock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Priming fails silently on AWS, so it is run here, for every function of the catalogue. */
class PrimingTest {
    static List<String> functions() {
        return Catalogue.functions().stream().map(FunctionSpec::name).toList();
    }

    @ParameterizedTest
    @MethodSource("functions")
    void primingRunsToItsEndAndReachesNothing(String name) throws IOException {
        try (ServerSocket aws = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Map<String, String> variables = new HashMap<>(Map.of(
                    "AWS_REGION",
                    "eu-west-1",
                    "AWS_ACCESS_KEY_ID",
                    "id",
                    "AWS_SECRET_ACCESS_KEY",
                    "secret",
                    "AWS_ENDPOINT_URL",
                    "http://127.0.0.1:" + aws.getLocalPort()));
            Arrays.stream(Variable.values()).forEach(variable -> variables.put(variable.key(), "unused"));
            variables.put(
                    Variable.SETTINGS.key(),
                    "{\"topicRoot\": \"ocpp\", \"allowedHosts\": [], \"apiUrl\": \"\", \"stationUrl\": \"\"}");
            LambdaHost host = new LambdaHost(variables, Clock.systemUTC());
            Priming.run(Catalogue.named(name), host.detachedBackend());
            aws.setSoTimeout(1);
            assertThatThrownBy(aws::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }
}
