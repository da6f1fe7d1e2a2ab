package dev.jumble.command;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts the service's messages in the command line's terms. What they quote of users' text stays as it is. */
final class Advice {
    private static final String QUOTED = "(?<!\\w)'.*?'(?!\\w)";

    private static final Pattern TERM =
            Pattern.compile("(?<option>alphabet|charset|column|format|lowercase|member|names)="
                    + "|[Tt]he (?<named>\\w+) option"
                    + "|\"(?<field>\\w+)\": \"?(?<value>\\w+)\"?"
                    + "|(?<upload>\\b[Uu]pload\\b)"
                    + "|(?<web> (?:Send its content as the body|If you sent it with curl).*?(?:@FILE|-T)\\.)"
                    + "|(?<heap> Delete a text or an index.*)"
                    + "|(?<temporary>java -D)"
                    + "|" + QUOTED
                    + "|(?<![-\\w])[a-z]\\w*(?:\\.[a-z]\\w*)?");

    private static final Map<String, String> PHRASES = Map.of(
            "one of pattern, counts, composition and mass",
                    "one of --pattern, --counts, --where or --ranges, and --mass",
            "which has every match. Leave it out", "which has every match. Leave it out, or add --format json",
            "The body is", "--request is");

    private Advice() {}

    /** For a message about the input file, or with flags about the request. */
    static String reworded(String message, @Nullable String blamed, @Nullable Flags flags) {
        if (message.contains(" is not a known field. ")) {
            return "In --request, " + message;
        }
        String phrased = message;
        for (Map.Entry<String, String> phrase : PHRASES.entrySet()) {
            phrased = phrased.replace(phrase.getKey(), phrase.getValue());
        }
        Matcher term = TERM.matcher(phrased);
        return term.replaceAll(unused -> Matcher.quoteReplacement(reword(term, blamed, flags)));
    }

    private static String reword(Matcher term, @Nullable String blamed, @Nullable Flags flags) {
        if (term.group("option") != null) {
            return Flags.inputFlag(term.group("option")) + " ";
        } else if (term.group("named") != null) {
            return Flags.inputFlag(term.group("named"));
        } else if (term.group("field") != null) {
            return Flags.flag(term.group("field")) + " " + term.group("value");
        } else if (term.group("upload") != null) {
            return term.group().startsWith("U") ? "Give" : "give";
        } else if (term.group("web") != null) {
            return "";
        } else if (term.group("heap") != null) {
            return " Give Jumble a larger heap, as with JAVA_OPTS=-Xmx18g.";
        } else if (term.group("temporary") != null) {
            return "JAVA_OPTS=-D";
        }
        // A plain word such as length is a field only where it is the subject and at fault.
        String word = term.group();
        boolean quoted = word.startsWith("'");
        String name = quoted ? word.substring(1, word.length() - 1) : word;
        boolean subject = term.start() == 0 && blamed != null && name.startsWith(blamed);
        if (!subject && (flags == null || quoted || name.matches("[a-z]+"))) {
            return word;
        }
        return Objects.requireNonNullElse(flags == null ? Flags.inputFlag(name) : flags.naming(name), word);
    }
}
