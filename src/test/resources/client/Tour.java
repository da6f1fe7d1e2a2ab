import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import okhttp3.Response;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.ApiResponse;
import org.openapitools.client.api.*;
import org.openapitools.client.model.*;

/** Uses a generated client as a program would. GeneratedClientIT compiles it, and reads what it prints. */
public final class Tour {
    private static final String ID = "genome";

    public static void main(String[] arguments) throws Exception {
        ApiClient client = new ApiClient().setBasePath(arguments[0]).setReadTimeout(60_000);
        client.setBearerToken(arguments[1]);
        upload(new TextsApi(client));
        index(new IndexesApi(client));
        search(new SearchApi(client));
        export(new SearchApi(client));
        stream(new StreamsApi(client));
        analyse(new AnalysesApi(client));
        shuffle(new AnalysesApi(client));
        delete(new TextsApi(client));
    }

    private static void upload(TextsApi texts) throws Exception {
        Path file = Path.of("genome.fa.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(">chr a title\nGATTACAGGCC\n".getBytes(StandardCharsets.UTF_8));
        }
        for (int time = 0; time < 2; time++) {
            ApiResponse<TextInfo> put =
                    texts.putTextWithHttpInfo(ID, file.toFile(), null, null, null, null, null, null, null, null, null, null);
            TextInfo text = put.getData();
            say("upload", put.getStatusCode(), text.getFormat(), text.getAlphabet(), text.getLength());
        }
        InlineText inline = new InlineText().id("words").content("listen");
        say("inline", texts.postText(inline, null, null, null, null, null, null, null, null, null, null).getLength());
        TextList listed = texts.listTexts(null, null);
        say("texts", listed.getTexts().size(), listed.getNext());
        say("record", texts.listRecords(ID, null, null, null, null).getRecords().get(0).getDescription());
        say("slice", texts.readSlice(ID, null, 0L, 4L, null).getText());
        say("members", texts.listMembers().getMembers().size());
    }

    private static void index(IndexesApi indexes) throws Exception {
        IndexRequest definition = new IndexRequest().type(IndexRequest.TypeEnum.K_ENCODING).k(2);
        ApiResponse<IndexInfo> queued = indexes.createIndexWithHttpInfo(ID, definition);
        IndexInfo built = indexes.describeIndex(ID, queued.getData().getId(), 30.0);
        say("index", queued.getStatusCode(), built.getState(), built.getError());
    }

    private static void search(SearchApi search) throws Exception {
        SearchRequest query = new SearchRequest().pattern("TA").includeText(true).limit(1);
        SearchResult page = search.search(ID, query);
        MatchInfo first = page.getMatches().get(0);
        say("search", page.getCount(), first.getStart(), first.getEnd(), first.getText());
        SearchResult last = search.search(ID, query.cursor(page.getNext()));
        say("page", last.getMatches().get(0).getText(), last.getNext());

        SearchRequest indexed = new SearchRequest().pattern("TTA").k(2).engine(SearchRequest.EngineEnum.K_ENCODING);
        say("indexed", search.search(ID, indexed).getEngine());

        Batch batch = new Batch()
                .addQueriesItem(new SearchRequest().composition(new CompositionRequest().length(4).where("[GC] = 4")))
                .addQueriesItem(new SearchRequest());
        List<SearchResult> results = search.searchBatch(ID, batch).getResults();
        say("batch", results.get(0).getCount(), results.get(1).getError().getCode());

        ProfileRequest ratio = new ProfileRequest().length(4).values(Map.of("ratio", "G / C"));
        say("profile", search.profile(ID, ratio).getWindows().stream()
                .map(window -> window.getValues().get("ratio"))
                .toList());
    }

    private static void export(SearchApi search) throws Exception {
        SearchRequest bed = new SearchRequest().pattern("GGCC").maxDistance(1).format(SearchRequest.FormatEnum.BED);
        try (Response response = search.searchCall(ID, bed, null).execute()) {
            say("export", response.header("Jumble-Notes"), response.body().string().strip().replace('\t', ' '));
        }
    }

    private static void stream(StreamsApi streams) throws Exception {
        ApiResponse<StreamInfo> opened = streams.openStreamWithHttpInfo(new StreamRequest().pattern("ab"));
        String id = opened.getData().getId();
        ChunkResult first = streams.feedStream(id, null, null, "xa");
        Span match = streams.feedStream(id, first.getOffset(), null, "bx").getMatches().get(0);
        int closed = streams.closeStreamWithHttpInfo(id).getStatusCode();
        say("stream", opened.getStatusCode(), match.getStart(), match.getEnd(), closed);
    }

    private static void analyse(AnalysesApi analyses) throws Exception {
        Word stored = new Word(new StoredWord().text("words"));
        say("anagram", analyses.compare(new CompareRequest().a(new Word("silent")).b(stored)).getMaxK());
        Word tokens = new Word(List.of(new Token("to"), new Token("be")));
        say("same", analyses.compare(new CompareRequest().a(tokens).b(tokens)).getMaxK());
    }

    private static void shuffle(AnalysesApi analyses) throws Exception {
        ShuffleRequest request = new ShuffleRequest().word(new Word("abab")).k(2).seed(1L);
        ShuffleResult drawn = analyses.shuffle(request);
        say("shuffle", drawn.getWords(), drawn.getClassSize());
        request.word(new Word(new StoredWord().text(ID))).k(11).format(ShuffleRequest.FormatEnum.FASTA);
        try (Response response = analyses.shuffleCall(request, null).execute()) {
            say("shuffled", response.body().string().strip().replace('\n', ' '));
        }
    }

    private static void delete(TextsApi texts) throws Exception {
        texts.deleteText(ID);
        try {
            texts.describeText(ID);
        } catch (ApiException refused) {
            Problem problem = Problem.fromJson(refused.getResponseBody());
            say("problem", refused.getCode(), problem.getCode(), problem.getType());
        }
    }

    private static void say(String step, Object... facts) {
        StringBuilder line = new StringBuilder(step).append(':');
        for (Object fact : facts) {
            line.append(' ').append(fact);
        }
        System.out.println(line);
    }
}
