package dev.jumble.node;

import dev.jumble.answer.MatchRows;
import dev.jumble.answer.Output;
import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.export.Column;
import dev.jumble.export.Download;
import dev.jumble.export.Table;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One query on many texts. It asks each owner about its share, and joins the answers by id. */
public record SearchOfAll(SearchRequest query) implements Question<Results> {
    @Override
    public OutputFormat format() {
        return query.outputFormat();
    }

    @Override
    public String fileName() {
        return "search";
    }

    @Override
    public Results answer(Node node, Lease request) {
        List<SearchResult> results = inAll(node, share -> new SearchCall.SearchTexts(share, query), request).stream()
                .sorted(Comparator.comparing(result -> Objects.requireNonNull(result.text())))
                .toList();
        Output.requireAtMost(results.stream()
                .mapToLong(result ->
                        result.matches() == null ? 0 : result.matches().size())
                .sum());
        return new Results(results);
    }

    /** Every text is asked whether the query fits before any row is written, and then each gives its rows in turn. */
    @Override
    public Download download(Node node, Lease request) {
        List<Share.Fit> fits = inAll(node, share -> new SearchCall.FitTexts(share, query), request).stream()
                .sorted(Comparator.comparing(Share.Fit::text))
                .toList();
        Table table = MatchRows.table(
                format(), "", Column.TEXT_ID, List.of(query), fits.stream().anyMatch(Share.Fit::stranded));
        return ExportCall.download(
                node,
                format(),
                format().hasRecords() ? "" : table.writer().header(),
                fits.stream().flatMap(fit -> fit.notes().stream()).toList(),
                fits.stream()
                        .map(fit -> new SearchCall.SearchText(fit.text(), query, null, table))
                        .toList());
    }

    /** If the query fits no text, it is itself at fault. */
    private <T> List<T> inAll(Node node, Function<List<String>, Call<Share<T>>> call, Lease request) {
        query.check();
        Fields.forbid(
                query.cursor() != null, "cursor", "in a search of many texts: send it to that text's own search route");
        List<@Nullable String> named = query.texts();
        List<String> ids = named == null
                ? node.textIds()
                : named.stream()
                        .map(id -> Fields.required(id, "texts[]"))
                        .sorted()
                        .distinct()
                        .toList();
        List<Share<T>> shares = node.callOwners(ids, call, request);
        List<T> results =
                shares.stream().flatMap(share -> share.results().stream()).toList();
        Optional<Share.Misfit> misfit = shares.stream()
                .flatMap(share -> Stream.ofNullable(share.misfit()))
                .min(Comparator.comparing(Share.Misfit::text));
        if (results.isEmpty() && misfit.isPresent() && misfit.get().fatal()) {
            throw new Refusal(
                    Refusal.Code.INVALID_REQUEST,
                    misfit.get().field(),
                    "The query fits no text. In " + misfit.get().text() + ": "
                            + misfit.get().detail());
        }
        return results;
    }
}
