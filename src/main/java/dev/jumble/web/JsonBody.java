package dev.jumble.web;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * A handler's argument that is read from a JSON body. On a handler that reads the body itself, it names the {@link #type}. The examples
 * are offered in the API browser. They all work once its example text is uploaded, and a test sends each.
 */
@Retention(RetentionPolicy.RUNTIME)
public @interface JsonBody {
    /** The examples, with single quotes for double ones. */
    String[] value();

    Class<?> type() default Void.class;

    /** If the body may also be a form: the name of its file. A later argument of the handler is then that {@link Attachment}, or null. */
    String file() default "";
}
