package dev.jumble.text;

import dev.jumble.limits.Refusal;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The positions from {@code from} to just before {@code to}, counted through all of a text's records. */
public record Region(long from, long to) {
    public static Region all(Text text) {
        return new Region(0, text.length());
    }

    /** The region that a search names. With nothing named, it is the whole text. */
    public static Region searched(Text text, @Nullable String record, @Nullable Long start, @Nullable Long end) {
        return record == null && start == null && end == null ? all(text) : inRecord(text, record, start, end);
    }

    /** A region of one record. The record may go unnamed when the text has no other. */
    public static Region inRecord(Text text, @Nullable String name, @Nullable Long start, @Nullable Long end) {
        Records records = text.records();
        if (name == null && records.count() > 1) {
            throw Refusal.invalid(
                    "record",
                    "The text has " + records.count() + " records. Name one with record, such as "
                            + Refusal.quote(records.name(0)) + ".");
        }
        int record = name == null ? 0 : records.find(name);
        if (name != null && record < 0) {
            throw new Refusal(
                    Refusal.Code.NOT_FOUND,
                    Refusal.Reason.MISFIT,
                    Refusal.Scope.QUERY,
                    "record",
                    "The text has no record " + Refusal.quote(name) + ". " + otherName(records, name));
        }
        return inRecord(records, record, start, end);
    }

    /** UCSC calls chr1 and chrM what Ensembl calls 1 and MT. */
    private static String otherName(Records records, String name) {
        String bare = name.replaceFirst("^(?i:chr)", "");
        return (bare.matches("MT?")
                        ? Stream.of("chrM", "MT", "chrMT", "M")
                        : Stream.of(bare, "chr" + bare, "Chr" + bare))
                .filter(other -> records.find(other) >= 0)
                .findFirst()
                .map(other -> "It has " + Refusal.quote(other) + ", so use that name.")
                .orElseGet(() -> "Its first is " + Refusal.quote(records.name(0)) + ".");
    }

    public static Region inRecord(Records records, int record, @Nullable Long start, @Nullable Long end) {
        int length = records.length(record);
        long from = start == null ? 0 : start;
        long to = end == null ? length : end;
        if (from < 0 || from > length) {
            throw Refusal.invalid(
                    "start", "start must be from 0 to the record's length, " + length + ", not " + from + ".");
        }
        if (to < from || to > length) {
            throw Refusal.invalid(
                    "end",
                    "end must be from start, " + from + ", to the record's length, " + length + ", not " + to + ".");
        }
        return new Region(records.offset(record) + from, records.offset(record) + to);
    }

    public long length() {
        return to - from;
    }
}
