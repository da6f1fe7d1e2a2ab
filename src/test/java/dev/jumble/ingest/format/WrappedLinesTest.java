package dev.jumble.ingest.format;

import static dev.jumble.Samples.contents;
import static dev.jumble.ingest.Uploads.read;
import static dev.jumble.ingest.Uploads.unreadable;
import static dev.jumble.ingest.Uploads.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Lines of one width are taken many at a time, and must read as they would one by one. */
class WrappedLinesTest {
    @Property(tries = 40)
    void oddLinesAmongThemKeepTheirMeaningAndTheirNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        int width = List.of(41, 60, 64, 80, 1000).get(random.nextInt(5));
        String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
        String letters =
                List.of("ACGT", "ACGTacgt", "ACGT".repeat(99) + "NnRySw").get(random.nextInt(3));
        List<String> lines = new ArrayList<>(List.of(">one"));
        StringBuilder kept = new StringBuilder();
        for (int left = 1 + random.nextInt(200_000 / width); left > 0; left--) {
            String line = Samples.word(random, width, letters);
            line = switch (kept.isEmpty() ? -1 : random.nextInt(200)) {
                case 0 -> ";" + line.substring(1);
                case 1 -> line.substring(1) + " ";
                case 2 -> line.substring(0, 20) + end + line.substring(20 + end.length());
                default -> line;
            };
            lines.addAll(line.lines().toList());
            kept.append(line.startsWith(";") ? "" : line.replaceAll("\\s", ""));
        }
        String options = random.nextBoolean() ? "" : "alphabet=DNA";
        Text text = read(String.join(end, lines), with(options));
        String capitals = kept.toString().toUpperCase(Locale.ROOT);
        assertThat(contents(text)).containsExactly("one=" + capitals);
        for (char letter : "ACGTNRYSW".toCharArray()) {
            int code = text.vocabulary().code(letter);
            assertThat(code < 0 ? 0 : text.count(code))
                    .isEqualTo(capitals.chars().filter(own -> own == letter).count());
        }

        int wrong = 1 + random.nextInt(lines.size());
        lines.add(wrong, "A".repeat(width - 1) + (options.isEmpty() ? "?" : "E"));
        assertThat(unreadable(() -> read(String.join(end, lines), with(options + "&format=FASTA"))))
                .startsWith("In line " + (wrong + 1) + ",");
    }
}
