package dev.ampwire.storage.aws;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4FamilyHttpSigner;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.http.auth.spi.signer.SignedRequest;
import software.amazon.awssdk.regions.PartitionMetadata;
import software.amazon.awssdk.regions.Region;

/** Signs and sends single requests, for services of which too little is used to carry the SDK's client. */
public record RequestSigner(SdkHttpClient http, AwsCredentialsProvider credentials, Region region) {
    /** @param errorType the header in which the REST protocols name an error */
    public record Response(int status, Optional<String> errorType, byte[] body) {}

    /** A service's usual address in this region. */
    public URI addressOf(String host) {
        return URI.create("https://" + host + "." + region.id() + "."
                + PartitionMetadata.of(region).dnsSuffix() + "/");
    }

    /** @param body empty for none */
    public Response send(String service, SdkHttpRequest.Builder request, byte[] body) throws IOException {
        if (body.length > 0) {
            request.putHeader("Content-Length", Integer.toString(body.length));
        }
        // S3 alone signs a path as it is sent.
        boolean usualPaths = !service.equals("s3");
        SignedRequest signed = AwsV4HttpSigner.create()
                .sign(sign -> sign.identity(credentials.resolveCredentials())
                        .request(request.build())
                        .payload(body.length == 0 ? null : ContentStreamProvider.fromByteArrayUnsafe(body))
                        .putProperty(AwsV4FamilyHttpSigner.SERVICE_SIGNING_NAME, service)
                        .putProperty(AwsV4HttpSigner.REGION_NAME, region.id())
                        .putProperty(AwsV4FamilyHttpSigner.DOUBLE_URL_ENCODE, usualPaths)
                        .putProperty(AwsV4FamilyHttpSigner.NORMALIZE_PATH, usualPaths));
        HttpExecuteResponse response = http.prepareRequest(HttpExecuteRequest.builder()
                        .request(signed.request())
                        .contentStreamProvider(signed.payload().orElse(null))
                        .build())
                .call();
        try (InputStream in = response.responseBody().orElseGet(AbortableInputStream::createEmpty)) {
            return new Response(
                    response.httpResponse().statusCode(),
                    response.httpResponse().firstMatchingHeader("x-amzn-ErrorType"),
                    in.readAllBytes());
        }
    }
}
