package dev.jumble.store;

import dev.jumble.limits.Refusal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names a text's files so that two ids never meet on a file system that ignores case: the id in lower case, and if it
 * has capitals, a {@code ~} and a hexadecimal bit set of their places. A name that Windows takes for a device gets
 * an underscore before it, which no id begins with.
 */
final class FileNames {
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,127}");
    private static final Pattern NAME = Pattern.compile("(" + ID + ")(?:~([0-9a-f]+))?");

    private static final Pattern DEVICE = Pattern.compile("(con|prn|aux|nul|(com|lpt)\\d)\\.");
    private static final String ESCAPE = "_";

    private FileNames() {}

    /** A file's whole name, made safe for Windows. */
    static String escape(String name) {
        return DEVICE.matcher(name).lookingAt() ? ESCAPE + name : name;
    }

    static String unescape(String name) {
        return name.startsWith(ESCAPE)
                        && DEVICE.matcher(name.substring(1) + ".").lookingAt()
                ? name.substring(1)
                : name;
    }

    /** Where the file of this whole name is. One that an earlier release stored without the underscore stays where it is. */
    static Path resolve(Disk disk, Path folder, String name) {
        String escaped = escape(name);
        // Only the folder's listing tells a file from a device.
        return folder.resolve(!escaped.equals(name) && disk.list(folder).contains(name) ? name : escaped);
    }

    static boolean isId(String id) {
        return ID.matcher(id).matches();
    }

    /** The names that have an ending, without it. Hidden files are none of ours. */
    static List<String> stems(List<String> names, String ending) {
        return names.stream()
                .filter(name -> name.endsWith(ending) && !name.startsWith("."))
                .map(name -> name.substring(0, name.length() - ending.length()))
                .toList();
    }

    static String of(String id) {
        if (!isId(id)) {
            throw new IllegalArgumentException("Not an id: " + Refusal.quote(id));
        }
        BigInteger capitals = BigInteger.ZERO;
        for (int i = 0; i < id.length(); i++) {
            capitals = Character.isUpperCase(id.charAt(i)) ? capitals.setBit(i) : capitals;
        }
        return id.toLowerCase(Locale.ROOT) + (capitals.signum() == 0 ? "" : "~" + capitals.toString(16));
    }

    /** Empty for a name that {@link #of} never gives. */
    static Optional<String> idOf(String stem) {
        String name = unescape(stem);
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        char[] id = parts.group(1).toCharArray();
        BigInteger capitals = parts.group(2) == null ? BigInteger.ZERO : new BigInteger(parts.group(2), 16);
        for (int i = 0; i < id.length; i++) {
            id[i] = capitals.testBit(i) ? Character.toUpperCase(id[i]) : id[i];
        }
        return Optional.of(new String(id)).filter(found -> of(found).equals(name));
    }
}
