package dev.ampwire.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item as bytes, inside a {@link Packed} list. The layout is part of the stored format. */
final class ItemImages {
    private static final long NO_TIME = Long.MIN_VALUE;

    private interface Body {
        byte[] read() throws IOException;
    }

    private ItemImages() {}

    static void write(Item item, ByteSink out) {
        write(item.key(), out);
        out.writeLong(item.version());
        out.writeText(item.kind());
        out.writeInt(item.format());
        out.writeLong(item.writtenAt().toEpochMilli());
        out.writeBoolean(item.watched());
        write(item.indexes(), out);
        out.writeInt(item.body().length);
        out.write(item.body());
    }

    static Item read(DataInput in) throws IOException {
        return read(in, () -> {
            byte[] body = new byte[in.readInt()];
            in.readFully(body);
            return body;
        });
    }

    static void write(Key key, ByteSink out) {
        out.writeText(key.partition());
        out.writeText(key.sort());
    }

    static Key key(DataInput in) throws IOException {
        return new Key(in.readUTF(), in.readUTF());
    }

    /** Format 1 kept each image by itself, with a body that runs to the end. */
    static @Nullable Item readFormat1(byte @Nullable [] image) {
        if (image == null) {
            return null;
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(image))) {
            return read(in, in::readAllBytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Item read(DataInput in, Body body) throws IOException {
        return new Item(
                key(in),
                in.readLong(),
                in.readUTF(),
                in.readInt(),
                Instant.ofEpochMilli(in.readLong()),
                in.readBoolean(),
                indexes(in),
                body.read());
    }

    private static void write(Indexes indexes, ByteSink out) {
        out.writeText(requireNonNullElse(indexes.order(), ""));
        out.writeByte(indexes.places().size());
        for (Indexes.Place place : indexes.places()) {
            out.writeByte(place.listing().slot());
            out.writeText(place.listing().name());
            out.writeText(place.position());
        }
        out.writeLong(indexes.dueAt() == null ? NO_TIME : indexes.dueAt().toEpochMilli());
        out.writeLong(
                indexes.expiresAt() == null ? NO_TIME : indexes.expiresAt().toEpochMilli());
    }

    private static Indexes indexes(DataInput in) throws IOException {
        String order = in.readUTF();
        List<Indexes.Place> places = new ArrayList<>();
        for (int left = in.readByte(); left > 0; left--) {
            places.add(new Listing(in.readByte(), in.readUTF()).at(in.readUTF()));
        }
        return new Indexes(order.isEmpty() ? null : order, places, time(in.readLong()), time(in.readLong()));
    }

    private static @Nullable Instant time(long millis) {
        return millis == NO_TIME ? null : Instant.ofEpochMilli(millis);
    }
}
