package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.limits.Refusal;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An RFC 9457 problem document. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
        String title,
        int status,

        @Schema(description = "Stable, for programs", example = "invalid_request")
        String code,

        @Schema(description = "The cause and the way out, for people")
        String detail,

        @Schema(description = "The request field at fault, if one is") @Nullable
        String field) {
    public static Problem of(Refusal refusal) {
        String code = refusal.code().name().toLowerCase(Locale.ROOT);
        String title = Character.toUpperCase(code.charAt(0)) + code.substring(1).replace('_', ' ');
        return new Problem(title, refusal.code().status(), code, refusal.detail(), refusal.field());
    }

    public Refusal toRefusal() {
        return new Refusal(Refusal.Code.valueOf(code.toUpperCase(Locale.ROOT)), field, detail);
    }
}
