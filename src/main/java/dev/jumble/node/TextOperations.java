package dev.jumble.node;

import dev.jumble.answer.Output;
import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.Problem;
import dev.jumble.api.TextMessages.MemberInfo;
import dev.jumble.api.TextMessages.PageParameters;
import dev.jumble.api.TextMessages.RecordInfo;
import dev.jumble.api.TextMessages.RecordList;
import dev.jumble.api.TextMessages.Slice;
import dev.jumble.api.TextMessages.SliceParameters;
import dev.jumble.api.TextMessages.TextInfo;
import dev.jumble.api.TextMessages.TextList;
import dev.jumble.api.TextMessages.UnavailableText;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.TextMessages.Uploaded;
import dev.jumble.ingest.TextReader;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.ResidentText;
import dev.jumble.registry.TextRegistry;
import dev.jumble.request.UploadChoices;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Uploads, describes, reads and deletes this process's texts. */
public final class TextOperations {
    private final TextRegistry registry;
    private final TextStore store;
    private final MemoryBudget budget;
    private final TextReader reader;

    public TextOperations(TextRegistry registry, TextStore store, MemoryBudget budget, long maxUploadBytes) {
        this.registry = registry;
        this.store = store;
        this.budget = budget;
        reader = new TextReader(maxUploadBytes);
    }

    public Upload read(String id, UploadParameters parameters, InputStream body) throws IOException {
        Lease reading = budget.lease();
        try {
            Text text = reader.read(body, UploadChoices.options(parameters), id, reading);
            return new Upload() {
                @Override
                public Uploaded store(Ticket ticket) {
                    TextRegistry.Put put = registry.put(id, text, reading, Fields.isSet(parameters.replace()), ticket);
                    // The text is stored by now, so its description must not be refused.
                    return new Uploaded(info(put.text(), Allowance.UNLIMITED), put.created());
                }

                @Override
                public void close() {
                    reading.close();
                }
            };
        } catch (IOException | RuntimeException | Error e) {
            reading.close();
            throw e;
        }
    }

    Uploaded uploadSpooled(String id, UploadParameters parameters, String spool, Ticket ticket) {
        registry.requireOwned(id);
        store.requireValid(ticket);
        try (InputStream body = store.readSpool(spool);
                Upload upload = read(id, parameters, body)) {
            return upload.store(ticket);
        } catch (IOException e) {
            // A sender that gives up takes its file away.
            store.requireValid(ticket);
            throw new UncheckedIOException(e);
        }
    }

    List<String> ids() {
        return registry.ids();
    }

    TextInfo describe(String id, Lease request) {
        return info(registry.get(id), request);
    }

    private static TextInfo info(ResidentText resident, Allowance memory) {
        Text text = resident.text();
        Map<String, Long> counts = new LinkedHashMap<>();
        resident.commonest().forEachOrdered(code -> {
            String spelling = text.vocabulary().spelling(code);
            memory.charge(128 + 2L * spelling.length());
            counts.put(spelling, text.count(code));
        });
        Provenance provenance = text.provenance();
        return new TextInfo(
                resident.id(),
                provenance.format(),
                text.alphabet(),
                provenance.ignoreCase(),
                text.length(),
                text.records().count(),
                counts,
                text.vocabulary().size(),
                text.digest(),
                text.memoryBytes(),
                provenance.warnings());
    }

    /** Passes over the texts that were deleted since their ids were listed. */
    TextList describe(List<String> ids, Lease request) {
        List<TextInfo> texts = new ArrayList<>();
        List<UnavailableText> unavailable = new ArrayList<>();
        for (String id : ids) {
            try {
                texts.add(describe(id, request));
            } catch (Refusal refusal) {
                if (refusal.reason() == Refusal.Reason.UNSERVED) {
                    unavailable.add(new UnavailableText(id, Problem.of(refusal)));
                } else if (refusal.code() != Refusal.Code.NOT_FOUND) {
                    throw refusal;
                }
            }
        }
        return new TextList(texts, unavailable, null);
    }

    void delete(String id, Ticket ticket) {
        registry.delete(id, ticket);
    }

    RecordList records(String id, PageParameters page, Lease request) {
        Text text = registry.get(id).read(request).text();
        Records records = text.records();
        Cursor cursor = new Cursor(text.digest(), 0);
        int record = page.cursor() == null ? 0 : (int) Math.min(records.count(), cursor.read(page.cursor(), 1)[0]);
        int end = Math.min(records.count(), record + Fields.limit(page.limit()));
        Output output = new Output(request);
        output.addItems(end - record);
        List<RecordInfo> listed = new ArrayList<>();
        // Long titles end a page early.
        for (long chars = 0; record < end && chars < Output.MAX_CHARS / 2; record++) {
            RecordInfo info = new RecordInfo(
                    output.add(records.name(record)), output.add(records.description(record)), records.length(record));
            chars += info.name().length() + info.description().length();
            listed.add(info);
        }
        return new RecordList(listed, record < records.count() ? cursor.write(record) : null);
    }

    Slice slice(String id, SliceParameters slice, Lease request) {
        Text text = registry.get(id).read(request).text();
        Region region = Region.inRecord(text, slice.record(), slice.start(), slice.end());
        Output output = new Output(request);
        String spelled = slice.includeText() == null || slice.includeText() ? output.spell(text, region) : null;
        int[] tally = text.parikhVector(region, request);
        output.addItems((int) Arrays.stream(tally).filter(count -> count > 0).count());
        Output keys = new Output(request);
        Map<String, Long> counts = new LinkedHashMap<>();
        for (int code = 0; code < tally.length; code++) {
            if (tally[code] > 0) {
                counts.put(keys.add(text.vocabulary().spelling(code)), (long) tally[code]);
            }
        }
        return new Slice(spelled, counts);
    }

    MemberInfo member(String address) {
        return new MemberInfo(address, registry.served(), budget.used());
    }
}
