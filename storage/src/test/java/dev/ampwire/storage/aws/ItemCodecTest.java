package dev.ampwire.storage.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Tables hold items in each of these encodings, so the constants here never change. */
class ItemCodecTest {
    private static final Key KEY = new Key("samples/default/5f1e", "001798095142580/4fe8");
    private static final Instant WRITTEN_AT = Instant.ofEpochMilli(1798157283282L);
    private static final byte[] BODY =
            ("{\"partition\":\"samples/default/5f1e\",\"position\":\"001798095142580/4fe8\",\"source\":{\"evseId\":1"
                            + ",\"transactionId\":\"29504\"},\"receivedAt\":\"2026-12-25T00:08:03.176Z\",\"samples\":[{\"time\":{\"at\""
                            + ":\"2026-12-24T06:52:22.580Z\"},\"measurand\":\"Energy.Active.Import.Register\",\"value\":\"1013176\""
                            + ",\"unit\":\"Wh\",\"context\":\"Sample.Periodic\"}]}")
                    .getBytes(UTF_8);
    private static final String WITH_ZLIB =
            "eJxVjsFugzAQRP9lz8SsHUzAtxx6yK1qI1VK1YMFS2oJbGQb1Arx77VT9dDb7mhm3mwwax9NNM6CgqCneaRQ9jToZY"
                    + "ylHDhBAbMLfw5EfmobbCWvhGywrAZqkiO4xXcEagNaA116ULyA6LUNusvJrIBoJVawF+CpI7NSf45ZRVEfuDgIeUVU"
                    + "2Cg8Mn6qb7n1dw6o9w2imR79+l+mumKtpFBCsLTmlssn0mFJ5Ex8suTv3+ycNqzELtPsfGQvdDchkk+AVY9LagWO/J"
                    + "iYSVmsyYC3z3R3zkb6yu/rYwh7Jm9cbzrYP/Yf4sleqw==";
    private static final String WITH_DICTIONARY =
            "eLugDWThwx/HIF0Y8YxhBrERb2RpamCCLfbNdA2NdI1MQwwMrAwsrAyM9QzNzQilCIgekxADMytTIysjIz2ga8hOJY"
                    + "YGhsZAO4lPLLG1AOLJXqs=";

    @Test
    void everyEncodingReadsAsTheSameItem() {
        assertThat(Stream.of(
                        stored(1, "body", Base64.getEncoder().encodeToString(BODY)),
                        stored(1, "zbody", WITH_ZLIB),
                        stored(101, "body", WITH_DICTIONARY)))
                .allSatisfy(attributes -> assertThat(ItemCodec.decode(attributes))
                        .usingRecursiveComparison()
                        .isEqualTo(item("samples", 1, BODY)));
    }

    @Test
    void theDictionaryIsFrozen() throws Exception {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(DictionaryDeflation.dictionary(KEY));
        assertThat(HexFormat.of().formatHex(digest))
                .isEqualTo("774e9a4f68d362df052a1bc2c4046cc21c5f484d650cb71f0166e8bc39deaca2");
    }

    /** Such a release needs a body to decode an item at all, and takes a format above 1 for an outage. */
    @Test
    void aReleaseWithoutTheDictionaryFindsABodyOfALaterFormat() {
        Map<String, AttributeValue> attributes = ItemCodec.encode(item("samples", 1, BODY));
        assertThat(attributes).containsKey("body").doesNotContainKey("zbody");
        assertThat(attributes.get("format").n()).isEqualTo("101");
        assertThat(attributes.get("body").b().asByteArray()).hasSizeLessThan(BODY.length / 3);
    }

    @Test
    void aLaterDictionaryIsALaterFormat() {
        assertThat(ItemCodec.decode(stored(201, "body", WITH_DICTIONARY)).format())
                .isEqualTo(201);
    }

    @ParameterizedTest
    @ValueSource(strings = {"station", "trusted-roots", "station-certificate"})
    void whatABridgeReadsNeedsNoDictionary(String kind) {
        Map<String, AttributeValue> attributes = ItemCodec.encode(item(kind, 1, BODY));
        assertThat(attributes.get("format").n()).isEqualTo("1");
        assertThat(Deflation.inflate(attributes.get("zbody").b().asByteArray())).isEqualTo(BODY);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 70_000, Item.MAX_BODY_BYTES})
    void anyBodyAndFormatComeBack(int length) {
        byte[] noise = new byte[length];
        new Random(length).nextBytes(noise);
        Item read = ItemCodec.decode(ItemCodec.encode(item("session", 2, noise)));
        assertThat(read.body()).isEqualTo(noise);
        assertThat(read.format()).isEqualTo(2);
    }

    @Test
    void aBodyThatIsCutShortIsRefused() {
        assertThatThrownBy(() -> ItemCodec.decode(stored(101, "body", WITH_DICTIONARY.substring(0, 40))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("damaged");
    }

    private static Item item(String kind, int format, byte[] body) {
        return new Item(KEY, 1, kind, format, WRITTEN_AT, false, Indexes.NONE, body);
    }

    private static Map<String, AttributeValue> stored(int format, String bodyName, String base64) {
        return Map.ofEntries(
                Map.entry("pk", AttributeValue.fromS(KEY.partition())),
                Map.entry("sk", AttributeValue.fromS(KEY.sort())),
                Map.entry("version", AttributeValue.fromN("1")),
                Map.entry("kind", AttributeValue.fromS("samples")),
                Map.entry("format", AttributeValue.fromN(Integer.toString(format))),
                Map.entry("writtenAt", AttributeValue.fromN("1798157283282")),
                Map.entry(
                        bodyName,
                        AttributeValue.fromB(
                                SdkBytes.fromByteArray(Base64.getDecoder().decode(base64)))));
    }
}
