package dev.jumble.answer;

import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.Note;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.limits.Lease;
import dev.jumble.limits.NeverInlined;
import dev.jumble.query.Letters;
import dev.jumble.query.Query;
import dev.jumble.query.ResultKind;
import dev.jumble.request.Notes;
import dev.jumble.request.Queries;
import dev.jumble.request.Regions;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.search.Convoy;
import dev.jumble.search.Run;
import dev.jumble.search.Search;
import dev.jumble.search.SearchThreads;
import dev.jumble.search.Searcher;
import dev.jumble.search.collect.Answer;
import dev.jumble.search.collect.Paging;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One search request, read and planned. It holds its scratch memory until it is closed. */
public final class PreparedQuery implements AutoCloseable {
    /** With {@code includeText} a page ends after about this many symbols, well within the limit on characters. */
    private static final int SYMBOLS_PER_PAGE = Output.MAX_CHARS / 4;

    /** A token is several characters, and a space. */
    private static final int CHARS_PER_TOKEN = 16;

    /** A match before it is presented. */
    static final int BYTES_PER_MATCH = 64;

    private static final int USUAL_NEAREST = 10;

    /** The candidates that each thread's chunks keep for one of the nearest windows. */
    private static final int BYTES_PER_NEAREST = 2048;

    private static final Searcher SEARCHER = new Searcher(Kernel.best());

    private final SearchedText searched;
    private final Text text;
    private final SearchRequest asked;
    private final SearchThreads.Seat seat;
    private final Lease scratch;
    private final Letters letters;
    private final @Nullable Regions regions;
    private final Query query;
    private final boolean includeText;
    private final Presenter presenter;
    private final Search search;
    private @Nullable Run<?> run;
    private long nanos;

    /** For a request that has passed its own check. */
    public static PreparedQuery of(SearchedText text, SearchRequest asked, SearchThreads.Seat seat, Lease request) {
        Lease scratch = request.sibling();
        try {
            return new PreparedQuery(text, asked, seat, scratch);
        } catch (RuntimeException | Error e) {
            scratch.close();
            throw e;
        }
    }

    private PreparedQuery(SearchedText searched, SearchRequest asked, SearchThreads.Seat seat, Lease scratch) {
        long began = System.nanoTime();
        this.asked = asked;
        this.seat = seat;
        this.scratch = scratch;
        text = searched.text();
        this.searched = searched;
        letters = new Letters(text);
        regions = Regions.of(asked, searched.regions(), false, text, seat.meter(), scratch);
        query = NeverInlined.get(this::read);
        includeText = Fields.isSet(asked.includeText())
                && query.result() != ResultKind.EXISTS
                && asked.format() != OutputFormat.FASTA;
        presenter = new Presenter(text, asked, query, includeText, seat.meter(), scratch);
        search = NeverInlined.get(this::prepare);
        nanos = System.nanoTime() - began;
    }

    private Query read() {
        return Queries.of(asked, regions, text, letters, searched.masses(), scratch);
    }

    private Search prepare() {
        return SEARCHER.prepare(searched.indexed(), query, searched.derived(), scratch, seat.meter());
    }

    public Text text() {
        return text;
    }

    Search search() {
        return search;
    }

    Presenter presenter() {
        return presenter;
    }

    public List<Note> notes() {
        return notes(asked.outputFormat());
    }

    List<Note> notes(OutputFormat format) {
        return Notes.onSearch(asked, format, query, regions, letters, presenter.values(), text);
    }

    /** Takes the time of a query that is done into the metrics. */
    void record() {
        searched.times().accept(search.engine(), nanos);
    }

    /** Whether it gains from a {@link Convoy}. */
    boolean suitsConvoy() {
        return search.suitsConvoy(Fields.limit(asked.limit()));
    }

    /** The making of the request's one answer, which begins at the first call. */
    Run<?> run() {
        return run(true);
    }

    /** If its page is not paid for beforehand, the caller charges for the matches as they come. */
    Run<?> run(boolean prepaid) {
        if (run == null) {
            boolean nearest = query.result() == ResultKind.NEAREST;
            int limit = nearest
                    ? Objects.requireNonNullElse(asked.limit(), USUAL_NEAREST)
                    : Math.min(Fields.limit(asked.limit()), Output.MAX_ITEMS / presenter.itemsPerMatch());
            scratch.charge(nearest ? (long) BYTES_PER_NEAREST * limit * seat.threads() : 0);
            scratch.charge(prepaid && query.result() == ResultKind.MATCHES ? (long) BYTES_PER_MATCH * limit : 0);
            run = search.begin(
                    new Paging(
                            limit, symbolsPerPage(), resume(), true, Objects.requireNonNullElse(asked.histogram(), 0)),
                    seat);
        }
        return run;
    }

    private long symbolsPerPage() {
        return includeText
                ? SYMBOLS_PER_PAGE / (text.alphabet() == Alphabet.TOKENS ? CHARS_PER_TOKEN : 1)
                : Long.MAX_VALUE;
    }

    private Paging.@Nullable Resume resume() {
        long[] place = asked.cursor() == null ? null : cursor().read(asked.cursor(), 3);
        return place == null ? null : new Paging.Resume(place[0], place[1], place[2]);
    }

    private Cursor cursor() {
        return new Cursor(text.digest(), query.fingerprint());
    }

    /** Counts time that was spent on it together with other queries. */
    void addNanos(long more) {
        nanos += more;
    }

    /** Gives its result, and closes it. */
    public SearchResult finish(Output output) {
        try (this) {
            SearchResult result = result(output);
            record();
            return result;
        }
    }

    private SearchResult result(Output output) {
        long began = System.nanoTime();
        Answer answer = NeverInlined.get(run()::finish);
        nanos += System.nanoTime() - began;
        ResultKind kind = query.result();
        Paging.Resume next = answer.next();
        List<Note> notes = NeverInlined.get(this::notes);
        notes.forEach(note -> output.addRemark(note.detail()));
        return new SearchResult(
                null,
                answer.count() > 0,
                kind == ResultKind.MATCHES || kind == ResultKind.COUNT ? answer.count() : null,
                kind == ResultKind.MATCHES || kind == ResultKind.FIRST || kind == ResultKind.NEAREST
                        ? presenter.matches(answer.matches(), output)
                        : null,
                Optional.ofNullable(next == null ? null : cursor().write(next.total(), next.start(), next.end())),
                answer.histogram() == null ? null : presenter.bins(answer.histogram(), output),
                Fields.unlessEmpty(notes),
                answer.engine(),
                nanos / 1000,
                null);
    }

    /** A page of an export, which needs no total. */
    Answer page(int limit, Paging.@Nullable Resume resume) {
        long began = System.nanoTime();
        Answer answer = search.begin(new Paging(limit, Long.MAX_VALUE, resume, false, 0), seat)
                .finish();
        nanos += System.nanoTime() - began;
        return answer;
    }

    @Override
    public void close() {
        scratch.close();
    }
}
