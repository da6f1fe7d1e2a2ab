package dev.jumble.ingest;

import dev.jumble.ingest.PeakFile.Line;
import dev.jumble.limits.Refusal;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The numbers of a peak file, as instruments and spreadsheets write them. */
final class PeakCells {

    /** The marks between thousands. */
    private static final Pattern BESIDE_POINT = Pattern.compile("[, \u202F']");

    private static final Pattern BESIDE_COMMA = Pattern.compile("[. \u202F']");

    private static final Pattern WITH_POINT = number(BESIDE_POINT, "\\.");
    private static final Pattern WITH_COMMA = number(BESIDE_COMMA, ",");
    private static final Pattern CHARGE = Pattern.compile("[-+]?(\\d{1,3})(?:[.,]0++)?|(\\d{1,3})[-+]");
    private static final int GREATEST_CHARGE = 100;

    private PeakCells() {}

    private static Pattern number(Pattern thousands, String mark) {
        return Pattern.compile("\\+?(?:\\d{1,30}+|[1-9]\\d{0,2}(?:" + thousands + "\\d{3}){1,9}+)(?:" + mark
                + "\\d{0,60}+)?(?:[eE][-+]?\\d{1,2})?");
    }

    /** With this decimal mark, and perhaps the other between thousands. */
    static boolean isNumber(String cell, char mark) {
        return (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(cell).matches();
    }

    static boolean isNumber(String cell) {
        return isNumber(cell, '.') || isNumber(cell, ',');
    }

    static BigDecimal mz(String cell, char mark, Line line) {
        if (!isNumber(cell, mark)) {
            throw line.fault("the m/z " + Refusal.quote(cell)
                    + (isNumber(cell)
                            ? " has another decimal mark than those before it. Use one throughout."
                            : " is no positive number."));
        }
        return new BigDecimal((mark == '.' ? BESIDE_POINT : BESIDE_COMMA)
                .matcher(cell)
                .replaceAll("")
                .replace(',', '.'));
    }

    /** Null if the cell is none. */
    static @Nullable Integer charge(String cell) {
        Matcher found = CHARGE.matcher(cell);
        int size = found.matches()
                ? Integer.parseInt(Objects.requireNonNullElse(found.group(1), found.group(2)))
                : Integer.MAX_VALUE;
        return size > GREATEST_CHARGE ? null : cell.contains("-") ? -size : size;
    }

    /** 0 if the cell is empty. */
    static int charge(String cell, Line line) {
        Integer charge = cell.isEmpty() || cell.equals("NA") ? Integer.valueOf(0) : charge(cell);
        if (charge == null) {
            throw line.fault(
                    "the charge " + Refusal.quote(cell) + " is not like 2, 2+ or 3-, up to " + GREATEST_CHARGE + ".");
        }
        return charge;
    }
}
