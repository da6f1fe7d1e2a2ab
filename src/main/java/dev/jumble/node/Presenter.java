package dev.jumble.node;

import dev.jumble.api.SearchResult.Bin;
import dev.jumble.api.SearchResult.MatchInfo;
import dev.jumble.query.Match;
import dev.jumble.search.Histogram;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.List;

/** Puts a search's matches in the terms that users know: record names, and positions within records. */
final class Presenter {
    private final Text text;
    private final Records records;
    private final Output output;
    private int record = -1;
    private String name = "";

    Presenter(Text text, Output output) {
        this.text = text;
        this.records = text.records();
        this.output = output;
    }

    List<MatchInfo> matches(List<Match> matches, boolean merged, boolean includeText) {
        output.addItems(matches.size());
        List<MatchInfo> presented = new ArrayList<>(matches.size());
        for (Match match : matches) {
            long offset = enter(match.start());
            presented.add(new MatchInfo(
                    name,
                    match.start() - offset,
                    match.end() - offset,
                    match.distance(),
                    text.alphabet().isNucleotide() ? match.strand().sign() : null,
                    merged ? match.windows() : null,
                    includeText ? output.spell(text, new Region(match.start(), match.end())) : null));
        }
        return presented;
    }

    List<Bin> bins(Histogram histogram) {
        output.addItems(histogram.bins());
        List<Bin> bins = new ArrayList<>();
        for (int bin = 0; bin < histogram.bins(); bin++) {
            Region stretch = histogram.bin(bin);
            long start = stretch.from() - enter(stretch.from());
            String first = name;
            String matched = null;
            if (histogram.count(bin) > 0) {
                enter(histogram.firstStart(bin));
                matched = name;
            }
            long end = stretch.to() - enter(stretch.to() - 1);
            bins.add(new Bin(first, start, name, end, histogram.count(bin), matched));
        }
        return bins;
    }

    /** Moves to the record that holds a position, and returns its offset. Its name is made once for all its matches. */
    private long enter(long position) {
        if (record < 0 || position < records.offset(record) || position >= records.offset(record + 1)) {
            record = records.at(position);
            name = output.addName(records.name(record));
        }
        return records.offset(record);
    }
}
