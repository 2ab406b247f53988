package dev.ampwire.acceptance.ports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.SecretsKeyStore;
import dev.ampwire.storage.aws.Variable;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated(Emulated.SHARED)
class SecretsKeyStoreTest implements KeyStoreContract {
    private final AwsEnvironment aws = Emulated.withSecrets(ADMIN_KEY);
    private final MovableClock clock = new MovableClock();

    @Override
    public KeyStore open() {
        return new SecretsKeyStore(aws, EnumSet.allOf(KeyStore.Name.class), clock);
    }

    @Test
    void aReplacedKeyTakesEffectOnceTheCacheEnds() {
        AwsEnvironment rig = Emulated.onRig();
        KeyStore keys = new SecretsKeyStore(rig, Set.of(KeyStore.Name.ADMIN_KEY), clock);
        String old = keys.secret(KeyStore.Name.ADMIN_KEY);
        Emulated.CLOUD.setSecret(rig.require(Variable.ADMIN_KEY_SECRET), "the-next-key\n");
        assertThat(keys.secret(KeyStore.Name.ADMIN_KEY)).isEqualTo(old);
        clock.skip(SecretsKeyStore.CACHE_TIME);
        assertThat(keys.secret(KeyStore.Name.ADMIN_KEY)).isEqualTo("the-next-key");
    }
}
