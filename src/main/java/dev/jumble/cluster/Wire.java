package dev.jumble.cluster;

import dev.jumble.api.json.Json;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Call;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Calls and their results as JSON. A name selects among the records of {@link Call}, and can load no other class. */
final class Wire {
    private static final byte RESULT = 0;
    private static final byte REFUSAL = 1;

    private static final Map<String, Class<?>> CALLS =
            recordsOf(Call.class).collect(Collectors.toUnmodifiableMap(Class::getSimpleName, type -> type));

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
                : Arrays.stream(type.getPermittedSubclasses()).flatMap(Wire::recordsOf);
    }

    static String nameOf(Call<?> call) {
        return call.getClass().getSimpleName();
    }

    static byte[] write(Call<?> call) {
        return Json.MAPPER.writeValueAsBytes(call);
    }

    static Call<?> readCall(String name, byte[] json) {
        Class<?> type = CALLS.get(name);
        if (type == null) {
            throw new Refusal(
                    Refusal.Code.BUSY,
                    "The member that holds this runs another version of Jumble. Try again when all are upgraded.");
        }
        return (Call<?>) Json.MAPPER.readValue(json, type);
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
