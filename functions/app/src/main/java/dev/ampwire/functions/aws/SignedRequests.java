package dev.ampwire.functions.aws;

import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.RequestSigner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Optional;
import software.amazon.awssdk.http.SdkHttpRequest;

/** Calls a service whose client would add megabytes to every function, and takes each failure for an outage. */
record SignedRequests(RequestSigner signer, String service) {
    SignedRequests(AwsEnvironment aws, String service) {
        this(new RequestSigner(aws.http(), aws.credentials(), aws.region()), service);
    }

    /** The service's usual address, behind an optional label such as a bucket's. */
    URI host(String label) {
        return signer.addressOf(label + service);
    }

    byte[] send(SdkHttpRequest.Builder request, byte[] body) {
        return sendUnlessAbsent(request, body).orElseThrow(() -> new UnavailableException(service + " answered 404"));
    }

    /** Empty for a 404. */
    Optional<byte[]> sendUnlessAbsent(SdkHttpRequest.Builder request, byte[] body) {
        RequestSigner.Response response = AwsCalls.call(service, () -> {
            try {
                return signer.send(service, request, body);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        if (response.status() == 404) {
            return Optional.empty();
        }
        if (response.status() / 100 != 2) {
            throw new UnavailableException(service + " answered " + response.status());
        }
        return Optional.of(response.body());
    }
}
