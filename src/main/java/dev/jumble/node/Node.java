package dev.jumble.node;

import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.TextMessages.MemberInfo;
import dev.jumble.api.TextMessages.PageParameters;
import dev.jumble.api.TextMessages.TextInfo;
import dev.jumble.api.TextMessages.TextList;
import dev.jumble.api.TextMessages.UnavailableText;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.TextMessages.Uploaded;
import dev.jumble.limits.Lease;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The whole service as one process sees it. Every method takes the lease of the request that it works for. */
public interface Node {
    /** Runs a call where its text or stream is. */
    <R> R call(Call<R> call, Lease request);

    /** Divides the texts among their owners, and runs a call on all of those at once. If one fails, all do. */
    <R> List<R> callOwners(List<String> textIds, Function<List<String>, Call<R>> call, Lease request);

    /** The ids of all stored texts, in order. */
    List<String> textIds();

    Uploaded upload(String id, UploadParameters parameters, InputStream body, Lease request) throws IOException;

    List<MemberInfo> members(Lease request);

    /** Asks each owner about its share of a page of texts. */
    default TextList listTexts(PageParameters page, Lease request) {
        int limit = Fields.limit(page.limit());
        String after = page.cursor() == null ? "" : Cursor.idIn(page.cursor());
        List<String> following =
                textIds().stream().filter(id -> id.compareTo(after) > 0).toList();
        List<String> ids = following.subList(0, Math.min(limit, following.size()));
        List<TextList> shares = callOwners(ids, TextCall.DescribeTexts::new, request);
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
}
