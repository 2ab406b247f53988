package dev.ampwire.functions.ocmf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The file that S.A.F.E.'s transparency software opens, with which a driver checks a bill. */
public final class TransparencyXml {
    private TransparencyXml() {}

    /** The records of one transaction, in their order and each once. */
    public static byte[] write(List<OcmfRecord> records, @Nullable MeterKey key) {
        List<OcmfRecord> distinct = records.stream().distinct().toList();
        // The software checks values with one transactionId as a pair, and refuses an end that has its own begin.
        boolean paired = distinct.stream().anyMatch(record -> begins(record) && !ends(record))
                && distinct.stream().anyMatch(record -> ends(record) && !begins(record));
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<values>\n");
        for (OcmfRecord record : distinct) {
            xml.append("  <value");
            if (paired && begins(record) != ends(record)) {
                xml.append(" transactionId=\"1\"");
            }
            if (begins(record) || ends(record)) {
                xml.append(ends(record) ? " context=\"Transaction.End\"" : " context=\"Transaction.Begin\"");
            }
            xml.append(">\n");
            if (key != null) {
                xml.append("    <publicKey encoding=\"hex\">").append(key.hex()).append("</publicKey>\n");
            }
            xml.append("    ").append(element(record)).append("\n  </value>\n");
        }
        return xml.append("</values>\n").toString().getBytes(UTF_8);
    }

    /** The text of each {@code signedData}. None if the XML is malformed or has a DTD. */
    static List<String> signedData(String xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        if (xml.contains("<!DOCTYPE")) {
            return List.of();
        }
        try {
            List<String> texts = new ArrayList<>();
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.START_ELEMENT
                        && reader.getLocalName().equals("signedData")) {
                    texts.add(reader.getElementText());
                }
            }
            return texts;
        } catch (XMLStreamException malformed) {
            return List.of();
        }
    }

    /** The software reads OCMF only as plain text, so base64 is kept for bytes that XML cannot hold. */
    private static String element(OcmfRecord record) {
        boolean plain = record.text().codePoints().allMatch(TransparencyXml::fitsXml);
        return "<signedData format=\"OCMF\" encoding=\""
                + (plain ? "plain\">" + escaped(record.text()) : "base64\">" + record.base64())
                + "</signedData>";
    }

    /** A parser would turn a bare carriage return into a line feed. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\r", "&#13;");
    }

    private static boolean fitsXml(int c) {
        return c < ' '
                ? c == '\t' || c == '\n' || c == '\r'
                : !ExactText.isEscape(c) && Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
    }

    private static boolean begins(OcmfRecord record) {
        return record.readings().stream().anyMatch(OcmfReading::begins);
    }

    private static boolean ends(OcmfRecord record) {
        return record.readings().stream().anyMatch(OcmfReading::ends);
    }
}
