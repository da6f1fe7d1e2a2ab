package dev.jumble.request;

import dev.jumble.api.Fields;
import dev.jumble.api.TextMessages.AlphabetChoice;
import dev.jumble.api.TextMessages.FormatChoice;
import dev.jumble.api.TextMessages.LowercaseChoice;
import dev.jumble.api.TextMessages.NamesChoice;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.ingest.UploadOptions;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Turns an upload's parameters into the options that it is read with. */
public final class UploadChoices {
    private static final int LONGEST_GLOB = 256;

    private UploadChoices() {}

    public static UploadOptions options(UploadParameters parameters) {
        FormatChoice formatChoice = parameters.format();
        AlphabetChoice alphabetChoice = parameters.alphabet();
        Format format =
                formatChoice == null || formatChoice == FormatChoice.AUTO ? null : Format.valueOf(formatChoice.name());
        Alphabet alphabet = alphabetChoice == null || alphabetChoice == AlphabetChoice.AUTO
                ? null
                : Alphabet.valueOf(alphabetChoice.name());
        String charset = parameters.charset();
        String member = given(parameters.member());
        String column = given(parameters.column());
        String nameColumn = given(parameters.nameColumn());
        NamesChoice names = parameters.names();
        boolean mask = parameters.lowercase() == LowercaseChoice.MASK;

        boolean noTable = format != null && format != Format.TABLE;
        Fields.forbid(noTable && column != null, "column", "with a format other than table");
        Fields.forbid(noTable && nameColumn != null, "nameColumn", "with a format other than table");
        Fields.forbid(mask && alphabet != null && !alphabet.isSequence(), "lowercase", "to mask unicode or tokens");
        if (member != null && member.length() > LONGEST_GLOB) {
            throw Refusal.invalid(
                    "member", "member may have " + LONGEST_GLOB + " characters. Put * for a part of the path.");
        }
        return new UploadOptions(
                format,
                alphabet,
                charset == null || charset.equals("auto") ? null : charset(charset),
                Fields.isSet(parameters.ignoreCase()),
                member,
                column,
                nameColumn,
                names == null ? null : UploadOptions.Names.valueOf(names.name()),
                mask);
    }

    /** Forms send their empty fields too. */
    private static @Nullable String given(@Nullable String value) {
        return value == null || value.isEmpty() ? null : value;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid(
                    "charset", Refusal.quote(name) + " is not a known charset. Try UTF-8, UTF-16 or windows-1252.");
        }
    }
}
