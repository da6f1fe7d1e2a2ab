package dev.jumble.cluster;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Call;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.json.JsonMapper;

/** Calls and their results as JSON. A name selects among the records of {@link Call}, and can load no other class. */
final class Wire {
    private static final byte RESULT = 0;
    private static final byte REFUSAL = 1;

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    private interface Named {}

    private static final JsonMapper CALLS = Json.MAPPER
            .rebuild()
            .addMixIn(Call.class, Named.class)
            .registerSubtypes(recordsOf(Call.class).toList())
            .build();

    /** All of a refusal, which is more than the problem that a client is shown. */
    record Refused(
            Refusal.Code code,
            Refusal.Reason reason,
            Refusal.Scope scope,
            @Nullable String field,
            String detail) {
        Refusal toRefusal() {
            return new Refusal(code, reason, scope, field, detail);
        }
    }

    private Wire() {}

    private static Stream<Class<?>> recordsOf(Class<?> type) {
        return type.isRecord()
                ? Stream.of(type)
                : Stream.ofNullable(type.getPermittedSubclasses())
                        .flatMap(Arrays::stream)
                        .flatMap(Wire::recordsOf);
    }

    static byte[] write(Call<?> call) {
        return CALLS.writeValueAsBytes(call);
    }

    static Call<?> readCall(byte[] json) {
        try {
            return CALLS.readValue(json, Call.class);
        } catch (InvalidTypeIdException e) {
            throw new Refusal(
                    Refusal.Code.BUSY,
                    "The member that holds this runs another version of Jumble. Try again when all are upgraded.");
        }
    }

    static byte[] writeResult(Object result) {
        return tagged(RESULT, result);
    }

    static byte[] writeRefusal(Refusal refusal) {
        return tagged(
                REFUSAL,
                new Refused(refusal.code(), refusal.reason(), refusal.scope(), refusal.field(), refusal.detail()));
    }

    private static byte[] tagged(byte tag, Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(tag);
        Json.MAPPER.writeValue(bytes, value);
        return bytes.toByteArray();
    }

    /** Returns the call's result, or throws its refusal. */
    static <R> R readResult(Call<R> call, byte[] reply) {
        if (reply[0] == REFUSAL) {
            throw Json.MAPPER
                    .readValue(reply, 1, reply.length - 1, Refused.class)
                    .toRefusal();
        }
        JavaType result = Json.MAPPER.constructType(call.getClass()).findTypeParameters(Call.class)[0];
        return Json.MAPPER.readValue(reply, 1, reply.length - 1, result);
    }

    /** Charges for the objects that a message becomes. Small ones are free, so that a full member can still be asked. */
    static void charge(byte[] message, Allowance memory) {
        memory.charge(8L * Math.max(0, message.length - (1 << 16)));
    }
}
