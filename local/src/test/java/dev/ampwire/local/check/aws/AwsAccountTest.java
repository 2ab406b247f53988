package dev.ampwire.local.check.aws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.bridge.aws.SignedClient;
import dev.ampwire.local.check.account.UnreadableException;
import java.io.UncheckedIOException;
import java.net.UnknownHostException;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.regions.Region;

class AwsAccountTest {
    /** Opens no socket. */
    private static final class NoHosts implements SdkHttpClient {
        @Override
        public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
            throw new UncheckedIOException(
                    new UnknownHostException(request.httpRequest().host()));
        }

        @Override
        public void close() {}
    }

    @ParameterizedTest
    @CsvSource({"eu-central-2, iot.eu-central-2.amazonaws.com", "cn-north-1, iot.cn-north-1.amazonaws.com.cn"})
    void aServiceThatARegionLacksIsToldFromOtherFaults(String region, String host) {
        AwsAccount account = new AwsAccount(new SignedClient(
                new NoHosts(),
                () -> AwsBasicCredentials.create("none", "none"),
                Region.of(region),
                service -> Optional.empty()));
        assertThatThrownBy(account::ruleNames)
                .hasMessageEndingWith(host)
                .isInstanceOfSatisfying(
                        UnreadableException.class,
                        failure -> assertThat(failure.reason()).isEqualTo(UnreadableException.Reason.NO_SUCH_HOST));
    }
}
