package dev.ampwire.functions.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Judges addresses that a fake resolver gives. Nothing is dialled. */
class AddressGuardTest {
    private static AddressGuard resolvingTo(boolean loopback, String... literals) throws UnknownHostException {
        InetAddress[] addresses = new InetAddress[literals.length];
        for (int i = 0; i < literals.length; i++) {
            addresses[i] = InetAddress.getByName(literals[i]);
        }
        return new AddressGuard(loopback, Set.of("billing.internal"), host -> addresses);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0", "10.1.2.3", "100.64.0.1", "127.0.0.1", "169.254.1.1", "172.31.255.255", "192.168.0.1",
                        "224.0.0.1",
                "255.255.255.255", "::", "::1", "fe80::1", "fd00::1", "::ffff:10.0.0.1", "64:ff9b::a00:1",
                        "2002:a9fe:101::1"
            })
    void aNameWithAnyPrivateAddressIsRefused(String address) throws UnknownHostException {
        AddressGuard guard = resolvingTo(false, "203.0.113.1", address);
        assertThatThrownBy(() -> guard.resolve("hooks.example")).isInstanceOf(AddressGuard.RefusedException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"203.0.113.1", "172.32.0.1", "100.128.0.1", "2001:db8::1", "64:ff9b::cb00:7101"})
    void aPublicAddressIsAllowed(String address) throws UnknownHostException {
        assertThat(resolvingTo(false, address).resolve("hooks.example")).hasSize(1);
    }

    @Test
    void aNamedHostMayBePrivateButNeverLinkLocal() throws UnknownHostException {
        assertThat(resolvingTo(false, "10.0.0.7").resolve("Billing.Internal")).hasSize(1);
        assertThatThrownBy(() -> resolvingTo(true, "169.254.1.1").resolve("billing.internal"))
                .isInstanceOf(AddressGuard.RefusedException.class);
    }

    @Test
    void plainHttpNeedsAReason() throws UnknownHostException {
        AddressGuard guard = resolvingTo(false, "127.0.0.1");
        assertThat(guard.faultIn("http://hooks.example/", false)).contains("must use https://");
        assertThat(guard.faultIn("http://ocsp.example/", true)).isEmpty();
        assertThat(guard.faultIn("http://billing.internal/", false)).isEmpty();
        assertThat(guard.faultIn("http://127.0.0.1/", false)).isPresent();
        assertThat(resolvingTo(true, "127.0.0.1").faultIn("http://127.0.0.1/", false))
                .isEmpty();
        assertThat(guard.faultIn("file:///tmp/a", true)).isPresent();
        assertThat(guard.faultIn("https://user:secret@hooks.example/", false)).isPresent();
    }
}
