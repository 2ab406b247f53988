package dev.ampwire.functions.aws;

import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.AwsEnvironment;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Optional;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4FamilyHttpSigner;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.http.auth.spi.signer.SignedRequest;
import software.amazon.awssdk.regions.PartitionMetadata;

/** Calls a service whose client would add megabytes to every function, for the sake of a few requests. */
record SignedRequests(AwsEnvironment aws, String service) {
    /** The service's usual address in this region, behind an optional label such as a bucket's. */
    URI host(String label) {
        return URI.create("https://" + label + service + "." + aws.region() + "."
                + PartitionMetadata.of(aws.region()).dnsSuffix() + "/");
    }

    /** Throws {@link UnavailableException} for any answer but a success. */
    byte[] send(SdkHttpRequest.Builder request, byte[] body) {
        return sendUnlessAbsent(request, body).orElseThrow(() -> new UnavailableException(service + " answered 404"));
    }

    /** Empty for a 404. Paths are signed as they are, so outside S3 they must need no escaping. */
    Optional<byte[]> sendUnlessAbsent(SdkHttpRequest.Builder request, byte[] body) {
        if (body.length > 0) {
            request.putHeader("Content-Length", Integer.toString(body.length));
        }
        return AwsCalls.call(service, () -> {
            SignedRequest signed = AwsV4HttpSigner.create()
                    .sign(sign -> sign.identity(aws.credentials().resolveCredentials())
                            .request(request.build())
                            .payload(body.length == 0 ? null : ContentStreamProvider.fromByteArrayUnsafe(body))
                            .putProperty(AwsV4FamilyHttpSigner.SERVICE_SIGNING_NAME, service)
                            .putProperty(
                                    AwsV4HttpSigner.REGION_NAME, aws.region().id())
                            .putProperty(AwsV4FamilyHttpSigner.DOUBLE_URL_ENCODE, false)
                            .putProperty(AwsV4FamilyHttpSigner.NORMALIZE_PATH, false));
            try {
                return bodyOf(aws.http()
                        .prepareRequest(HttpExecuteRequest.builder()
                                .request(signed.request())
                                .contentStreamProvider(signed.payload().orElse(null))
                                .build())
                        .call());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Optional<byte[]> bodyOf(HttpExecuteResponse response) throws IOException {
        try (InputStream in = response.responseBody().orElseGet(AbortableInputStream::createEmpty)) {
            int status = response.httpResponse().statusCode();
            if (status == 404) {
                return Optional.empty();
            }
            if (!response.httpResponse().isSuccessful()) {
                throw new UnavailableException(service + " answered " + status);
            }
            return Optional.of(in.readAllBytes());
        }
    }
}
