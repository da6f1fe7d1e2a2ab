package dev.jumble.api.json;

import dev.jumble.limits.Refusal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what is wrong with broken JSON. The parser's own messages advise on settings that no client can reach. */
final class SyntaxFaults {
    /** @param advice has {@code %s} for what the message's group holds, if it has one */
    private record Kind(Pattern message, String advice) {
        Kind(String message, String advice) {
            this(Pattern.compile(message, Pattern.DOTALL), advice);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("Duplicate [^\"]*\"(.*)\"", "Duplicate field %s. Give it once."),
            new Kind(
                    "(?:Unrecognized|Non-standard) token '(.*?)'",
                    "%s is no JSON value. Put strings in double quotes, and send only finite numbers."),
            new Kind("Unexpected end-of-input", "It ends too early. Close every string, array and object."),
            new Kind("Illegal (?:unquoted )?character", "Write a control character as an escape, such as \\n."),
            new Kind("Unrecognized character escape", "The escape is unknown. Write a backslash itself as \\\\."),
            new Kind("Invalid UTF-", "These bytes are no character. Send the body in UTF-8."),
            new Kind("Invalid numeric value", "Write a number without leading zeros."),
            new Kind(
                    "Unexpected (?:character \\(|close marker )'(.+?)'",
                    "%s cannot stand there. Check the commas, brackets and double quotes, and leave out comments."));

    private SyntaxFaults() {}

    static String advice(String parserMessage) {
        for (Kind kind : KINDS) {
            Matcher found = kind.message().matcher(parserMessage);
            if (found.lookingAt()) {
                return found.groupCount() == 0
                        ? kind.advice()
                        : kind.advice().replace("%s", Refusal.quote(found.group(1)));
            }
        }
        return "Mend it there.";
    }
}
