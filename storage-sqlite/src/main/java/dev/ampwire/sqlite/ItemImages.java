package dev.ampwire.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item as bytes, for the change log. The layout is part of the stored format. */
final class ItemImages {
    private static final long NO_TIME = Long.MIN_VALUE;

    private ItemImages() {}

    static byte @Nullable [] of(@Nullable Item item) {
        if (item == null) {
            return null;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(item.body().length + 512);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(item.key().partition());
            out.writeUTF(item.key().sort());
            out.writeLong(item.version());
            out.writeUTF(item.kind());
            out.writeInt(item.format());
            out.writeLong(item.writtenAt().toEpochMilli());
            out.writeBoolean(item.watched());
            write(item.indexes(), out);
            out.write(item.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static @Nullable Item read(byte @Nullable [] image) {
        if (image == null) {
            return null;
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(image))) {
            return new Item(
                    new Key(in.readUTF(), in.readUTF()),
                    in.readLong(),
                    in.readUTF(),
                    in.readInt(),
                    Instant.ofEpochMilli(in.readLong()),
                    in.readBoolean(),
                    indexes(in),
                    in.readNBytes(in.available()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Indexes indexes, DataOutput out) throws IOException {
        out.writeUTF(requireNonNullElse(indexes.order(), ""));
        out.writeByte(indexes.places().size());
        for (Indexes.Place place : indexes.places()) {
            out.writeByte(place.listing().slot());
            out.writeUTF(place.listing().name());
            out.writeUTF(place.position());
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
