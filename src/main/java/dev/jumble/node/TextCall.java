package dev.jumble.node;

import dev.jumble.answer.Output;
import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.Problem;
import dev.jumble.api.TextMessages.MemberInfo;
import dev.jumble.api.TextMessages.RecordInfo;
import dev.jumble.api.TextMessages.RecordList;
import dev.jumble.api.TextMessages.RecordParameters;
import dev.jumble.api.TextMessages.Slice;
import dev.jumble.api.TextMessages.SliceParameters;
import dev.jumble.api.TextMessages.TextInfo;
import dev.jumble.api.TextMessages.TextList;
import dev.jumble.api.TextMessages.UnavailableText;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.TextMessages.Uploaded;
import dev.jumble.export.Cells;
import dev.jumble.export.OpenExports;
import dev.jumble.export.Rows;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.ResidentText;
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
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes, reads and deletes texts. */
public sealed interface TextCall<R> extends Call<R> {
    record DescribeText(@Override String textId) implements TextCall<TextInfo> {
        @Override
        public TextInfo run(LocalNode node, Lease request) {
            return info(node.texts().get(textId), request);
        }
    }

    /** Passes over the texts that were deleted since their ids were listed. */
    record DescribeTexts(List<String> textIds) implements TextCall<TextList> {
        @Override
        public TextList run(LocalNode node, Lease request) {
            List<TextInfo> texts = new ArrayList<>();
            List<UnavailableText> unavailable = new ArrayList<>();
            for (String id : textIds) {
                try {
                    texts.add(new DescribeText(id).run(node, request));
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
    }

    /** An upload whose body another member has put in shared storage. */
    record UploadSpooled(@Override String textId, UploadParameters parameters, String spool)
            implements TextCall<Uploaded>, Call.Change<Uploaded> {
        @Override
        public Uploaded make(LocalNode node, Ticket ticket) {
            node.texts().requireOwned(textId);
            node.store().requireValid(ticket);
            try (InputStream body = node.store().readSpool(spool);
                    Upload upload = new Upload(node, textId, parameters, body)) {
                return upload.store(ticket);
            } catch (IOException e) {
                // A sender that gives up takes its file away.
                node.store().requireValid(ticket);
                throw new UncheckedIOException(e);
            }
        }
    }

    record DeleteText(@Override String textId) implements TextCall<String>, Call.Change<String> {
        @Override
        public String make(LocalNode node, Ticket ticket) {
            node.texts().delete(textId, ticket);
            return textId;
        }
    }

    record ListRecords(@Override String textId, RecordParameters page)
            implements TextCall<RecordList>, Call.Exportable<RecordList> {
        @Override
        public OutputFormat format() {
            return OutputFormat.orJson(page.format());
        }

        @Override
        public @Nullable Integer timeoutMs() {
            return null;
        }

        @Override
        public OpenExports.Opening rows(LocalNode node, Lease request) {
            Records records = node.texts().get(textId).read(request).text().records();
            Fields.forbid(page.cursor() != null, "cursor", "where there are no pages");
            return export -> Rows.concat(IntStream.range(0, records.count())
                    .filter(wanted(records))
                    .<Rows>mapToObj(record -> sheet -> {
                        sheet.append(Cells.escaped(records.name(record)) + '\t' + records.length(record) + '\n');
                        return false;
                    })
                    .iterator());
        }

        @Override
        public RecordList run(LocalNode node, Lease request) {
            Text text = node.texts().get(textId).read(request).text();
            Records records = text.records();
            Cursor cursor = new Cursor(text.digest(), 0);
            int record = page.cursor() == null ? 0 : (int) Math.min(records.count(), cursor.read(page.cursor(), 1)[0]);
            int limit = Fields.limit(page.limit());
            IntPredicate wanted = wanted(records);
            Output output = new Output(request);
            output.addItems(Math.min(limit, records.count() - record));
            List<RecordInfo> listed = new ArrayList<>();
            // Long titles end a page early.
            for (long chars = 0; record < records.count(); record++) {
                if (!wanted.test(record)) {
                    continue;
                }
                if (listed.size() == limit || chars >= Output.MAX_CHARS / 2) {
                    break;
                }
                RecordInfo info = new RecordInfo(
                        output.add(records.name(record)),
                        output.add(records.description(record)),
                        records.length(record));
                chars += info.name().length() + info.description().length();
                listed.add(info);
            }
            return new RecordList(listed, record < records.count() ? cursor.write(record) : null);
        }

        private IntPredicate wanted(Records records) {
            String words = Objects.requireNonNullElse(page.contains(), "").toLowerCase(Locale.ROOT);
            return record -> words.isEmpty()
                    || (records.name(record) + ' ' + records.description(record))
                            .toLowerCase(Locale.ROOT)
                            .contains(words);
        }
    }

    record ReadSlice(@Override String textId, SliceParameters slice) implements TextCall<Slice> {
        @Override
        public Slice run(LocalNode node, Lease request) {
            Text text = node.texts().get(textId).read(request).text();
            Region region = Region.inRecord(text, slice.record(), slice.start(), slice.end());
            Output output = new Output(request);
            String spelled = slice.includeText() == null || slice.includeText() ? output.spell(text, region) : null;
            int[] tally = text.parikhVector(region, request);
            output.addItems(
                    (int) Arrays.stream(tally).filter(count -> count > 0).count());
            Output keys = new Output(request);
            Map<String, Long> counts = new LinkedHashMap<>();
            for (int code = 0; code < tally.length; code++) {
                if (tally[code] > 0) {
                    counts.put(keys.add(text.vocabulary().spelling(code)), (long) tally[code]);
                }
            }
            return new Slice(spelled, counts);
        }
    }

    record DescribeMember(String address) implements TextCall<MemberInfo> {
        @Override
        public MemberInfo run(LocalNode node, Lease request) {
            return new MemberInfo(address, node.texts().served(), node.budget().used());
        }
    }

    static TextInfo info(ResidentText resident, Allowance memory) {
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
}
