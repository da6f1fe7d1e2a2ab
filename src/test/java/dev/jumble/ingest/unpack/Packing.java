package dev.jumble.ingest.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Uploads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Writes archives and 2bit files. An archive's members come as a path, then a string or bytes, and so on. */
public final class Packing {
    private Packing() {}

    public static byte[] zip(Object... members) {
        return zip(ZipEntry.DEFLATED, members);
    }

    public static byte[] storedZip(Object... members) {
        return zip(ZipEntry.STORED, members);
    }

    private static byte[] zip(int method, Object[] members) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < members.length; i += 2) {
                byte[] content = bytes(members[i + 1]);
                ZipEntry entry = new ZipEntry((String) members[i]);
                CRC32 checksum = new CRC32();
                checksum.update(content);
                entry.setMethod(method);
                entry.setTime(0);
                entry.setSize(content.length);
                entry.setCrc(checksum.getValue());
                zip.putNextEntry(entry);
                zip.write(content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** As written to a pipe, with each entry's checksum and sizes in a descriptor after it. The directory is a dummy. */
    public static byte[] streamedZip(int method, boolean signed, boolean zip64, Object... members) {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        for (int i = 0; i < members.length; i += 2) {
            byte[] name = bytes(members[i]);
            byte[] content = bytes(members[i + 1]);
            byte[] packed = packed(method, content);
            CRC32 checksum = new CRC32();
            checksum.update(content);
            ByteBuffer entry =
                    ByteBuffer.allocate(64 + name.length + packed.length).order(ByteOrder.LITTLE_ENDIAN);
            entry.putInt(ZipData.ENTRY)
                    .putShort((short) 45)
                    .putShort((short) 10)
                    .putShort((short) method);
            entry.put(new byte[16]).putInt(name.length).put(name).put(packed);
            if (signed) {
                entry.putInt(ZipData.DESCRIPTOR);
            }
            entry.putInt((int) checksum.getValue());
            if (zip64) {
                entry.putLong(packed.length).putLong(content.length);
            } else {
                entry.putInt(packed.length).putInt(content.length);
            }
            zip.write(entry.array(), 0, entry.position());
        }
        zip.writeBytes(bytes("PK\1\2" + "\0".repeat(42) + "PK\5\6" + "\0".repeat(18)));
        return zip.toByteArray();
    }

    private static byte[] packed(int method, byte[] content) {
        return switch (method) {
            case 0 -> content;
            case 8, 9 -> {
                // Without zlib's header and checksum. With no long match, it is deflate64 as well.
                byte[] zlib = Uploads.compressed("deflate", content);
                yield Arrays.copyOfRange(zlib, 2, zlib.length - 4);
            }
            case 14 -> {
                byte[] lzma = Uploads.compressed("lzma", content);
                yield Uploads.joined(
                        new byte[] {9, 4, 5, 0}, Arrays.copyOf(lzma, 5), Arrays.copyOfRange(lzma, 13, lzma.length));
            }
            default -> Uploads.compressed(method == 12 ? "bzip2" : method == 93 ? "zstd" : "xz", content);
        };
    }

    public static byte[] tar(Object... members) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (int i = 0; i < members.length; i += 2) {
                byte[] content = bytes(members[i + 1]);
                TarArchiveEntry entry = new TarArchiveEntry((String) members[i]);
                entry.setSize(content.length);
                entry.setModTime(0);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] bytes(Object content) {
        return content instanceof String text ? text.getBytes(UTF_8) : (byte[]) content;
    }

    /** Takes a name, then its letters, and so on. */
    public static byte[] twoBit(ByteOrder order, int version, String... records) {
        ByteBuffer file = ByteBuffer.allocate(1 << 22).order(order);
        file.putInt(0x1A412743).putInt(version).putInt(records.length / 2).putInt(0);
        int[] offsetAt = new int[records.length];
        for (int i = 0; i < records.length; i += 2) {
            file.put((byte) records[i].length()).put(records[i].getBytes(UTF_8));
            offsetAt[i] = file.position();
            file.put(new byte[version == 0 ? 4 : 8]);
        }
        for (int i = 0; i < records.length; i += 2) {
            if (version == 0) {
                file.putInt(offsetAt[i], file.position());
            } else {
                file.putLong(offsetAt[i], file.position());
            }
            String letters = records[i + 1];
            file.putInt(letters.length());
            for (String kind : List.of("[Nn]+", "[a-z]+")) {
                List<MatchResult> stretches =
                        Pattern.compile(kind).matcher(letters).results().toList();
                file.putInt(stretches.size());
                stretches.forEach(stretch -> file.putInt(stretch.start()));
                stretches.forEach(stretch -> file.putInt(stretch.end() - stretch.start()));
            }
            byte[] packed = new byte[(letters.length() + 3) / 4];
            for (int at = 0; at < letters.length(); at++) {
                int code = Math.max(0, "TCAG".indexOf(Character.toUpperCase(letters.charAt(at))));
                packed[at / 4] |= (byte) (code << (6 - 2 * (at % 4)));
            }
            file.putInt(0).put(packed);
        }
        return Arrays.copyOf(file.array(), file.position());
    }
}
