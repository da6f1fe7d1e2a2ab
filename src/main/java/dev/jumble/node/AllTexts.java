package dev.jumble.node;

import dev.jumble.answer.Output;
import dev.jumble.answer.Tables;
import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.api.TextMessages.PageParameters;
import dev.jumble.api.TextMessages.TextInfo;
import dev.jumble.api.TextMessages.TextList;
import dev.jumble.api.TextMessages.UnavailableText;
import dev.jumble.export.Column;
import dev.jumble.export.Download;
import dev.jumble.export.Piece;
import dev.jumble.export.Table;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operations that span texts. They ask each owner about its share, and join the answers by id. */
public record AllTexts(Node node) {
    public TextList list(PageParameters page, Lease request) {
        int limit = Fields.limit(page.limit());
        String after = page.cursor() == null ? "" : Cursor.idIn(page.cursor());
        List<String> following =
                node.textIds().stream().filter(id -> id.compareTo(after) > 0).toList();
        List<String> ids = following.subList(0, Math.min(limit, following.size()));
        List<TextList> shares = node.callOwners(ids, Call.DescribeTexts::new, request);
        return new TextList(
                shares.stream()
                        .flatMap(share -> share.texts().stream())
                        .sorted(Comparator.comparing(TextInfo::id))
                        .toList(),
                shares.stream()
                        .flatMap(share -> share.unavailable().stream())
                        .sorted(Comparator.comparing(UnavailableText::id))
                        .toList(),
                following.size() > limit ? Cursor.after(ids.get(limit - 1)) : null);
    }

    public Results search(SearchRequest query, Lease request) {
        List<SearchResult> results =
                inAll(query, share -> new Call.SearchTexts(share, query.texts() != null, query), request).stream()
                        .sorted(Comparator.comparing(result -> Objects.requireNonNull(result.text())))
                        .toList();
        Output.requireAtMost(results.stream()
                .mapToLong(result ->
                        result.matches() == null ? 0 : result.matches().size())
                .sum());
        return new Results(results);
    }

    /** Every text is asked whether the query fits before any row is written, and then each gives its rows in turn. */
    public Download export(SearchRequest query, Lease request) {
        List<Share.Fit> fits =
                inAll(query, share -> new Call.FitTexts(share, query.texts() != null, query), request).stream()
                        .sorted(Comparator.comparing(Share.Fit::text))
                        .toList();
        Table table = Tables.of(
                query.outputFormat(),
                "",
                Column.TEXT_ID,
                List.of(query),
                fits.stream().anyMatch(Share.Fit::stranded));
        return new Download(
                node,
                table.writer().header(),
                fits.stream().flatMap(fit -> fit.notes().stream()).distinct().toList(),
                fits.stream()
                        .<LongFunction<Call<Piece>>>map(
                                fit -> spentMicros -> new Call.ExportShare(fit.text(), query, table, spentMicros))
                        .toList());
    }

    /** If the query fits no text, it is itself at fault. */
    private <T> List<T> inAll(SearchRequest query, Function<List<String>, Call<Share<T>>> call, Lease request) {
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
